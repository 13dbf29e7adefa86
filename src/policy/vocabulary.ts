import { readFileSync } from 'node:fs';
import type { BaseQuad, Quad, Term } from '@rdfjs/types';
import { Parser } from 'n3';
import { packageFile } from '../base/package-files.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import { CAAC, RDF_TYPE, RDFS } from '../rdf/namespaces.js';

/** Properties that describe the world, which rules may derive. All the others state policies or requests. */
const CONTEXT_PROPERTIES: ReadonlySet<string> = new Set(
  [
    'userIdentity',
    'roleIdentity',
    'resourceIdentity',
    'ownerIdentity',
    'plays',
    'isOwnedBy',
    'partOf',
    'isActive',
    'time',
    'interRelationship',
    'locationCentricRelationship',
  ].map((name) => CAAC + name),
);

const [DOMAIN, RANGE] = [`${RDFS}domain`, `${RDFS}range`];
const ON_BOTH_POLICIES = [`${CAAC}hasRole`, `${CAAC}hasCondition`];

let core: readonly Quad[] | undefined;
let properties: ReadonlySet<string> | undefined;

/** The statements of `ontology/core.ttl`. */
export function coreVocabulary(): readonly Quad[] {
  core ??= new Parser({ blankNodePrefix: 'caac_core_' }).parse(readFileSync(packageFile('ontology/core.ttl'), 'utf8'));
  return core;
}

/** The IRIs of all `caac:` properties. */
export function coreProperties(): ReadonlySet<string> {
  properties ??= new Set(
    coreVocabulary()
      .filter(({ predicate, object }) => predicate.value === RDF_TYPE && object.value.endsWith('Property'))
      .map(({ subject }) => subject.value),
  );
  return properties;
}

/** Whether the predicate states part of a policy, a schedule or a request, rather than a fact about the world. */
export function isPolicyTerm(predicate: string): boolean {
  return coreProperties().has(predicate) && !CONTEXT_PROPERTIES.has(predicate);
}

/**
 * The declarations that the paper's own examples go against: it gives `resourceIdentity` text and numbers, and CARPA
 * policies what it declares for CAURA policies. Files that copy them must work, so nothing is concluded from them.
 */
export function isPapersSlip({ subject, predicate, object }: Quad): boolean {
  if (predicate.value === RANGE) return subject.value === `${CAAC}resourceIdentity`;
  return (
    predicate.value === DOMAIN && object.value === `${CAAC}CAURAPolicy` && ON_BOTH_POLICIES.includes(subject.value)
  );
}

/** Whether any statement or N3 rule mentions a `caac:` term. */
export function usesCaac(kb: KnowledgeBase): boolean {
  return kb.quads.some(mentionsCaac) || kb.n3.some(({ quads }) => quads.some(mentionsCaac));
}

function mentionsCaac({ subject, predicate, object }: BaseQuad): boolean {
  return isCaacTerm(predicate) || isCaacTerm(object) || isCaacTerm(subject);
}

/** Also true of a term whose namespace lacks the `#`, so that the slip is reported instead of ignored. */
export function isCaacTerm(term: Term): boolean {
  return term.termType === 'NamedNode' && term.value.startsWith(CAAC.slice(0, -1));
}
