import type { Quad, Term } from '@rdfjs/types';
import { reachable } from '../../base/collections.js';
import { Graph } from '../../rdf/graph.js';
import { OWL, RDF, RDF_TYPE, SAME_AS } from '../../rdf/namespaces.js';
import { namedNode, quad, termKey } from '../../rdf/terms.js';
import { allTerms } from '../../rules/n3/statements.js';
import { AUX, IMPLIED_BY } from '../../rules/namespaces.js';
import { entailmentRules } from '../../rules/owl-rl.js';
import {
  type Argument,
  type EyeOnlyRule,
  mapPattern,
  type N3Statement,
  type N3Term,
  type Pattern,
  type RuleHeading,
  type RuleSet,
} from '../../rules/rule.js';
import { isSchema } from '../../rules/schema.js';
import { HIERARCHIES } from './prune.js';

/** A way for facts to follow from facts: a user's rule, or an OWL 2 RL rule applied to particular axioms. */
export interface Derivation extends RuleHeading {
  readonly body: readonly N3Statement[];
  readonly head: readonly N3Statement[];
  readonly axioms: readonly Quad[];
  /** Whether it looks inside formulas, as `log:notIncludes` does, and so may conclude more from less. */
  readonly seesAbsence?: boolean;
}

interface Match {
  readonly bindings: ReadonlyMap<string, Argument>;
  readonly axioms: readonly Quad[];
}

export function derivationsOf(quads: readonly Quad[], { rules, eyeOnly }: RuleSet): Derivation[] {
  const graph = new Graph([...quads, ...listFacts(quads)]);
  const fromAxioms = entailmentRules('owl-rl')
    .filter(({ body, head }) => body.some(isSchema) && head.length > 0 && !head.some(isSchema))
    .flatMap(({ name, location, body, head }) =>
      matchAll(graph, body.filter(isSchema)).map(({ bindings, axioms }) => {
        const bind = (pattern: Pattern): Pattern => mapPattern(pattern, (term) => bound(term, bindings));
        return { name, location, axioms, body: body.filter((atom) => !isSchema(atom)).map(bind), head: head.map(bind) };
      }),
    );
  // Relinking keeps the hierarchies transitive.
  const isRelinked = ({ name, head }: Derivation): boolean =>
    name === 'prp-trp' && predicatesOf(head).some((property) => HIERARCHIES.has(property));
  const all = [
    ...rules.map((rule) => ({ ...rule, axioms: [] })),
    ...eyeOnly.map(fromN3),
    ...fromAxioms.filter((derivation) => !isRelinked(derivation)),
  ];
  const others = all.filter((derivation) => !mergesValues(derivation));
  const derived = new Set(others.flatMap(({ head }) => predicatesOf(head)));
  const merging = all.filter((derivation) => mergesValues(derivation) && !mergesLiterals(derivation, graph));
  // Once two names are the same, their values add up, and any such property may have two.
  const hasAliases =
    derived.has(SAME_AS) ||
    graph.withPredicate(SAME_AS).length > 0 ||
    merging.some((derivation) => mayHaveTwo(derivation, graph, derived));
  return hasAliases ? [...others, ...merging] : others;
}

function fromN3({ name, location, statement }: EyeOnlyRule): Derivation {
  const { subject, predicate, object } = statement;
  const isBackward = predicate.termType === 'NamedNode' && predicate.value === IMPLIED_BY;
  const [premises, conclusions] = isBackward ? [object, subject] : [subject, object];
  const inside = (term: N3Term): readonly N3Statement[] => (term.termType === 'Formula' ? term.statements : []);
  const nested = [...allTerms(statement)].filter((term) => term !== premises && term !== conclusions).flatMap(inside);
  const body = [...inside(premises), ...nested];
  return { name, location, body, head: inside(conclusions), axioms: [], seesAbsence: nested.length > 0 };
}

function predicatesOf(patterns: readonly N3Statement[]): string[] {
  return patterns.flatMap(({ predicate }) =>
    predicate.termType === 'NamedNode' && predicate.value !== RDF_TYPE ? predicate.value : [],
  );
}

/** Whether it is an axiom that allows only one value, or one holder of a value, and so makes any two the same. */
function mergesValues({ body, head, axioms }: Derivation): boolean {
  const properties = predicatesOf(body);
  const readsOneTwice = properties.length === 2 && properties[0] === properties[1];
  return axioms.length > 0 && readsOneTwice && predicatesOf(head).includes(SAME_AS);
}

function mergesLiterals({ name, body }: Derivation, graph: Graph): boolean {
  return name !== 'prp-ifp' && predicatesOf(body).some((iri) => graph.has(iri, RDF_TYPE, `${OWL}DatatypeProperty`));
}

/** Whether the property could offer two names to merge: the files state two, or more may be derived. */
function mayHaveTwo({ name, body }: Derivation, graph: Graph, derived: ReadonlySet<string>): boolean {
  const isFork = ({ subject, predicate, object }: Quad): boolean =>
    name === 'prp-ifp'
      ? graph.incoming(predicate.value, object).length > 1
      : object.termType !== 'Literal' && graph.outgoing(subject, predicate.value).length > 1;
  return predicatesOf(body).some((property) => derived.has(property) || graph.withPredicate(property).some(isFork));
}

function matchAll(graph: Graph, patterns: readonly Pattern[]): Match[] {
  return patterns.reduce<Match[]>(
    (matches, pattern) => matches.flatMap((match) => extend(graph, match, pattern)),
    [{ bindings: new Map(), axioms: [] }],
  );
}

function extend(graph: Graph, { bindings, axioms }: Match, pattern: Pattern): Match[] {
  const { subject, predicate, object } = mapPattern(pattern, (term) => bound(term, bindings));
  // A cardinality has many spellings, and taking any number for it only adds derivations.
  const fits = (wanted: Argument, found: Term): boolean =>
    wanted.termType === 'Variable' || wanted.termType === 'Literal' || wanted.equals(found);
  const statements =
    subject.termType === 'Variable' ? graph.withPredicate(predicate.value) : graph.outgoing(subject, predicate.value);
  return statements
    .filter((statement) => fits(object, statement.object))
    .map((statement) => {
      const extended = new Map(bindings);
      if (subject.termType === 'Variable') extended.set(subject.value, statement.subject as Argument);
      if (object.termType === 'Variable') extended.set(object.value, statement.object as Argument);
      return { bindings: extended, axioms: [...axioms, statement] };
    });
}

function bound(term: Argument, bindings: Match['bindings']): Argument {
  return (term.termType === 'Variable' && bindings.get(term.value)) || term;
}

/** The cells and members of each list that an axiom holds, which is how the OWL 2 RL rules read lists. */
function listFacts(quads: readonly Quad[]): Quad[] {
  const graph = new Graph(quads);
  const holders = quads.filter((statement) => isSchema(statement) && !statement.predicate.value.startsWith(RDF));
  return holders.flatMap(({ object: list }) =>
    [...reachable([termKey(list)], (cell) => graph.objects(cell, `${RDF}rest`).map(termKey))]
      .flatMap((cell) => graph.outgoing(cell, `${RDF}first`))
      .flatMap(({ subject: cell, object: member }) => [
        quad(list as Quad['subject'], namedNode(`${AUX}cell`), cell),
        quad(list as Quad['subject'], namedNode(`${AUX}member`), member),
      ]),
  );
}
