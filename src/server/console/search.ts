import { setImmediate as breathe } from 'node:timers/promises';
import type { Id } from '../../native/dictionary.js';
import { identityProperties } from '../../pdp/context/terms.js';
import type { Decider } from '../../pdp/decider.js';
import { CAAC, isReserved, RDF_TYPE } from '../../rdf/namespaces.js';
import { localName } from '../../rdf/terms.js';
import type { Matches, Named, SearchKind } from './api.js';
import { Catalogue } from './catalogue.js';

const LIMIT = 20;
/** Decisions get a turn after this many names. */
const STRIDE = 2000;

/** Lower case, without accents. */
export function fold(text: string): string {
  return (/[^ -~]/.test(text) ? text.normalize('NFD').replace(/\p{M}/gu, '') : text).toLowerCase();
}

/** A test of whether a folded text holds every word of a search. */
export function matcher(search: string): (folded: string) => boolean {
  const words = fold(search).split(/\s+/);
  return (folded) => words.every((word) => folded.includes(word));
}

/** The first few things of a kind whose label, name or identity holds the text. An exact name is always among them. */
export async function search(decider: Decider, kind: SearchKind, text: string): Promise<Matches> {
  const { knowledge } = decider;
  const { naming } = Catalogue.of(knowledge);
  const identities = identityProperties(knowledge.terms).map((property) => knowledge.store.relation(property));
  const textOf = (id: Id): string => knowledge.dictionary.term(id).value;
  const wordsOf = (id: Id): string => {
    let words = `${naming.label(id)} ${localName(textOf(id))}`;
    for (const relation of identities) for (const identity of relation.objects(id)) words += ` ${textOf(identity)}`;
    return fold(words);
  };
  const [matches, fits] = [matcher(text), kindTest(decider, kind)];
  const name = text.trim().normalize();
  const spelled = decider.names.spelledOut(name).map((iri) => knowledge.dictionary.find(iri));
  const exact = [
    ...knowledge.individuals.withLocalName(name),
    ...spelled.filter((id) => knowledge.individuals.has(id)),
  ];
  const fitting = new Map<string, Named>();
  // Any individual may stand in a request, so the others are offered when nothing of the right kind matches.
  const others: Named[] = [];
  let count = 0;
  for (const id of candidates(decider, kind, exact)) {
    if (fitting.size > LIMIT) break;
    const isFitting = fits(id);
    if ((isFitting || others.length <= LIMIT) && (spelled.includes(id) || matches(wordsOf(id)))) {
      const named = naming.term(id);
      if (isFitting) fitting.set(named.id, named);
      else others.push(named);
    }
    if (++count % STRIDE === 0) await breathe();
  }
  const found = fitting.size > 0 || text === '' ? [...fitting.values()] : others;
  const isExact = ({ label }: Named): number => Number(fold(label) === fold(text.trim()));
  const shown = found.slice(0, LIMIT).sort((a, b) => isExact(b) - isExact(a) || a.label.localeCompare(b.label));
  return { matches: shown, hasMore: found.length > LIMIT };
}

function* candidates({ knowledge }: Decider, kind: SearchKind, exact: readonly Id[]): Generator<Id> {
  const { policies, individuals, classes, dictionary, policyIris } = knowledge;
  const ids = (iris: Iterable<string>): Id[] => [...new Set(iris)].map((iri) => knowledge.idOf(iri));
  if (kind === 'action') return yield* ids(policies.operations.values());
  if (kind === 'role') return yield* ids(policies.juniors.keys());
  if (kind === 'class') return yield* ids([...classes].filter((iri) => !isReserved(iri)));
  if (kind === 'attribute') {
    const settable = [...policies.properties.iris()].filter((iri) => !isReserved(iri));
    return yield* ids([...settable, RDF_TYPE, `${CAAC}isOwnedBy`]);
  }
  yield* exact;
  for (const name of individuals.localNames()) {
    for (const id of [...individuals.withLocalName(name)]) {
      // An update may have removed it during a pause.
      if (!individuals.has(id) || exact.includes(id)) continue;
      const iri = dictionary.term(id).value;
      if ((id === knowledge.terms.env || !isReserved(iri)) && !policyIris.has(iri)) yield id;
    }
  }
}

/** Judges by what is stated and what the policies name, which is quick, and enough to put the likely ones first. */
function kindTest({ knowledge, deriver }: Decider, kind: SearchKind): (id: Id) => boolean {
  const { policies, store, terms } = knowledge;
  const ids = (iris: readonly string[]): Id[] => [...new Set(iris)].map((iri) => knowledge.idOf(iri));
  const has = (id: Id, property: Id): boolean => store.relation(property).objects(id).length > 0;
  const among = (named: readonly string[], classes: readonly Id[]): ((id: Id) => boolean) => {
    const members = new Set(ids(named));
    const types = new Set(classes.flatMap((type) => [...deriver.program.class(type).storedTypes]));
    const typed = store.relation(terms.type);
    return (id) => members.has(id) || typed.objects(id).some((type) => types.has(type));
  };
  if (kind === 'user') {
    const classes = ids(policies.caura.flatMap((policy) => policy.userClasses));
    const named = policies.caura.flatMap((policy) => policy.users);
    const isUser = among(named, [terms.User, ...classes]);
    return (id) => isUser(id) || has(id, terms.plays) || has(id, terms.userIdentity);
  }
  if (kind === 'resource') {
    const permissions = policies.carpa.flatMap((policy) => policy.permissions);
    const classes = ids(permissions.flatMap((permission) => permission.resourceClasses));
    const named = permissions.flatMap((permission) => permission.resources);
    const isResource = among(named, [terms.Resource, ...classes]);
    return (id) => isResource(id) || has(id, terms.partOf) || has(id, terms.isOwnedBy);
  }
  if (kind !== 'owner') return () => true;
  const isOwner = among([], [terms.Owner]);
  return (id) => isOwner(id) || store.relation(terms.isOwnedBy).subjects(id).length > 0;
}
