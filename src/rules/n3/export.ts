import { readFileSync } from 'node:fs';
import type { Quad, Term } from '@rdfjs/types';
import { reachable } from '../../base/collections.js';
import { packageFile } from '../../base/package-files.js';
import { InputError, type Problem } from '../../base/problem.js';
import { canonicalLiteral } from '../../rdf/datatypes.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { RDF_TYPE } from '../../rdf/namespaces.js';
import { namedNode, type Prefixes, quad, shortenIri, showTerm } from '../../rdf/terms.js';
import { declarablePrefixes } from '../../rdf/write/grammar.js';
import { AUX } from '../namespaces.js';
import { type Rule, termsOf } from '../rule.js';
import { withoutRuleEncodings } from '../swrl/encoding.js';
import { translateSwrl } from '../swrl/translate.js';
import { labelled, writeN3Rules, writeRule } from './write.js';

export interface N3Export {
  /** The facts, without the encodings of rules, and spelt so that EYE matches them with the rules. */
  readonly facts: readonly Quad[];
  /** To follow the facts as Turtle: the SWRL rules translated, the N3 rules, and the built-ins that they use. */
  readonly rules: string;
  readonly warnings: readonly Problem[];
}

const TEXT_OR_IRI = /"(?:[^"\\]|\\.)*"|<([^<>\s]+)>/g;
const DEFINED_NAME = /\b(?:swrl[bm]|aux):\w+/g;

/**
 * Everything as N3 that EYE can run without caac.
 * @throws InputError with every SWRL rule that cannot run.
 */
export function exportAsN3(kb: KnowledgeBase): N3Export {
  const { rules, problems, warnings } = translateSwrl(kb);
  if (problems.length > 0) throw new InputError(problems);
  const spell = speller(rules);
  const library = new Library();
  const prefixes = Object.fromEntries(declarablePrefixes({ ...kb.prefixes, ...library.prefixes }));
  const gaps: Problem[] = [];
  const translated = rules.map((rule) => {
    const text = writeRule(rule, {
      term: (term) => showTerm(spell(term), {}),
      pattern: ([subject, predicate, object]) =>
        `${subject} ${predicate === `<${RDF_TYPE}>` ? 'a' : predicate} ${object} .`,
      foreign: ({ builtin, known }, args) => {
        const call = builtin.toN3(args, known, () => '');
        if (!library.defines(shorten(call, prefixes))) gaps.push(gapIn(rule, builtin.name));
        return call;
      },
    });
    return labelled(rule.name, shorten(text, prefixes).replace(' } => ', ' }\n  => '));
  });
  const declarations = Object.entries(prefixes).map(([prefix, namespace]) => `@prefix ${prefix}: <${namespace}> .\n`);
  const parts = rules.length > 0 ? [declarations.join(''), ...translated] : [];
  return {
    facts: withoutRuleEncodings(kb.quads).map((each) => quad(spell(each.subject), each.predicate, spell(each.object))),
    rules: [...parts, writeN3Rules(kb), ...library.definitionsFor(translated.join('\n'))].filter(Boolean).join('\n'),
    warnings: [...warnings, ...gaps],
  };
}

/** EYE matches literals by spelling, and would take a blank node in a rule for a variable. */
function speller(rules: readonly Rule[]): <T extends Term>(term: T) => T {
  const terms = rules.flatMap(({ body, head, calls }) => [
    ...[...body, ...head].flatMap(termsOf),
    ...calls.flatMap(({ args }) => args),
  ]);
  const labels = new Set(terms.filter(({ termType }) => termType === 'BlankNode').map(({ value }) => value));
  const names = new Map([...labels].map((label, index) => [label, namedNode(`${AUX}node${index + 1}`)]));
  return <T extends Term>(term: T): T => {
    if (term.termType === 'Literal' && rules.length > 0) return canonicalLiteral(term) as Term as T;
    return ((term.termType === 'BlankNode' && names.get(term.value)) || term) as T;
  };
}

function shorten(n3: string, prefixes: Prefixes): string {
  return n3.replace(TEXT_OR_IRI, (whole, iri?: string) => (iri ? shortenIri(iri, prefixes) : whole));
}

function gapIn({ name, location }: Rule, builtin: string): Problem {
  return {
    ...location,
    message: `rule \`${name}\` will never match in this N3: EYE has nothing like this use of \`${builtin}\``,
    hint: 'reason with the original files, which caac runs on either engine',
  };
}

/** The paragraphs of `rules/swrl.n3` and `rules/support.n3`, each of which defines one name. */
class Library {
  readonly prefixes: Prefixes;
  readonly #definitions = new Map<string, string>();

  constructor() {
    const text = ['swrl', 'support'].map((name) => readFileSync(packageFile(`rules/${name}.n3`), 'utf8')).join('\n');
    this.prefixes = Object.fromEntries([...text.matchAll(/^@prefix (\w+): <(.*)>/gm)].map(([, ...parts]) => parts));
    for (const paragraph of text.split(/\r?\n\r?\n/)) {
      const [name] = /^\{.*/m.exec(paragraph)?.[0].match(DEFINED_NAME) ?? [];
      if (name) this.#definitions.set(name, `${paragraph.trim()}\n`);
    }
  }

  defines(n3: string): boolean {
    return (n3.replace(TEXT_OR_IRI, '').match(DEFINED_NAME) ?? []).every(
      (name) => /^aux:node/.test(name) || this.#definitions.has(name),
    );
  }

  definitionsFor(n3: string): string[] {
    const namesIn = (text = ''): string[] => text.match(DEFINED_NAME) ?? [];
    const needed = reachable(namesIn(n3), (name) => namesIn(this.#definitions.get(name)));
    const definitions = [...this.#definitions].filter(([name]) => needed.has(name)).map(([, text]) => text);
    return definitions.length > 0
      ? ["# The built-ins above, in EYE's terms and with its precision.\n", ...definitions]
      : [];
  }
}
