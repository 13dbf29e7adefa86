import type { Graph } from '../../rdf/graph.js';
import { OWL, RDF_TYPE } from '../../rdf/namespaces.js';
import { namedNode, variable } from '../../rdf/terms.js';
import { OTHER_TERM } from '../builtins/n3.js';
import { AUX } from '../namespaces.js';
import type { Pattern, Rule } from '../rule.js';
import { type Clause, membership } from './class-expressions.js';

const DIFFERENT_FROM = namedNode(`${OWL}differentFrom`);
const ALL_DIFFERENT = namedNode(`${OWL}AllDifferent`);
const LISTED_IN = namedNode(`${AUX}listedAsDifferentIn`);
/** Each such premise doubles the number of rules. */
const MAX_PREMISES = 6;

const [one, other, axiom, list] = [variable('one'), variable('other'), variable('axiom'), variable('list')];
const difference = (subject: Pattern['subject'], object: Pattern['object']): Pattern => ({
  subject,
  predicate: DIFFERENT_FROM,
  object,
});
const isDifference = ({ predicate }: Pattern): boolean => predicate.equals(DIFFERENT_FROM);

/**
 * OWL 2 RL only checks `owl:differentFrom` and `owl:AllDifferent` for clashes. These are the rules made to match
 * them too, either way round. An `owl:AllDifferent` is looked into where it is needed, as its pairs are many.
 */
export function withDifferences(rules: readonly Rule[], graph: Graph): readonly Rule[] {
  const most = rules.reduce((max, { body }) => Math.max(max, body.filter(isDifference).length), 0);
  if (most === 0) return rules;
  const support = (name: string, clause: Clause): Rule => ({ name, location: {}, origin: 'owl', ...clause });
  const symmetry = support('different-from', {
    body: [difference(one, other)],
    calls: [],
    head: [difference(other, one)],
  });
  if (graph.subjects(RDF_TYPE, ALL_DIFFERENT).length === 0) return [...rules, symmetry];

  const listings = ['members', 'distinctMembers'].map((link) =>
    support('all-different', {
      body: [
        membership(axiom, ALL_DIFFERENT),
        { subject: axiom, predicate: namedNode(OWL + link), object: list },
        { subject: list, predicate: namedNode(`${AUX}member`), object: one },
      ],
      calls: [],
      head: [{ subject: one, predicate: LISTED_IN, object: axiom }],
    }),
  );
  if (most <= MAX_PREMISES) return [...rules.flatMap(variants), symmetry, ...listings];
  const pair = difference(one, other);
  const allPairs = byListing(support('all-different', { body: [pair], calls: [], head: [pair] }), pair, 0);
  return [...rules, symmetry, ...listings, allPairs];
}

function variants(rule: Rule): Rule[] {
  const all = [rule];
  for (const [index, premise] of rule.body.filter(isDifference).entries()) {
    all.push(...all.map((each) => byListing(each, premise, index)));
  }
  return all;
}

function byListing(rule: Rule, premise: Pattern, index: number): Rule {
  const args = [premise.subject, premise.object];
  const listed = args.map((subject) => ({ subject, predicate: LISTED_IN, object: variable(`axiom ${index}`) }));
  return {
    ...rule,
    body: [...rule.body.filter((each) => each !== premise), ...listed],
    calls: [...rule.calls, { builtin: OTHER_TERM, args }],
  };
}
