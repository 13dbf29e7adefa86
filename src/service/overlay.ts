import type { Quad, Term } from '@rdfjs/types';
import type { Change } from '../pdp/live/change.js';
import { fromStored } from '../pdp/live/stored-terms.js';
import { namedNode, quad, termKey } from '../rdf/terms.js';
import { SCHEMA_PROPERTIES } from '../rules/schema.js';

/** The present facts: those of the files, with `state().changes` laid over them. */
export function overlay(quads: readonly Quad[], changes: readonly Change[]): Quad[] {
  const removed = new Set(changes.flatMap((change) => ('remove' in change ? [change.remove] : [])));
  const settings = changes.flatMap((change) => ('remove' in change ? [] : [change]));
  const replaced = new Set(settings.map(({ subject, predicate }) => `${subject} ${predicate}`));
  const isRemoved = (term: Term): boolean => term.termType === 'NamedNode' && removed.has(term.value);
  const stands = ({ subject, predicate, object }: Quad): boolean =>
    !replaced.has(`${termKey(subject)} ${predicate.value}`) &&
    (SCHEMA_PROPERTIES.has(predicate.value) || !(isRemoved(subject) || isRemoved(object)));
  const added = settings.flatMap(({ subject, predicate, objects }) =>
    objects.map((object) => quad(namedNode(subject), namedNode(predicate), fromStored(object))),
  );
  return [...quads.filter(stands), ...added];
}
