import { append } from '../../base/collections.js';
import { type Id, NONE } from '../../native/dictionary.js';
import type { Knowledge } from '../../pdp/context/knowledge.js';
import type { Hierarchy } from './api.js';
import { Catalogue } from './catalogue.js';

/** More is unreadable, and slow to lay out. */
const MAX_NODES = 30;
const MAX_EDGES = 90;
/** A few from each parent, so that one wide family cannot crowd out the rest. */
const MAX_CHILDREN = 12;

interface Links {
  readonly nodes: ReadonlySet<Id>;
  above(id: Id): readonly Id[];
  below(id: Id): readonly Id[];
}

/** The top of a hierarchy or, given a focus, what lies around that. */
export function hierarchyOf(knowledge: Knowledge, kind: 'role' | 'resource', focus: string | undefined): Hierarchy {
  const { naming } = Catalogue.of(knowledge);
  const { nodes, above, below } = kind === 'role' ? roleLinks(knowledge) : resourceLinks(knowledge);
  const shown = new Set<Id>();
  const spread = (start: Id, next: Links['below'], limit: number): void => {
    const queue = new Set([start]);
    for (const id of queue) {
      if (shown.size >= limit) return;
      shown.add(id);
      for (const each of next(id).slice(0, id === start ? MAX_NODES : MAX_CHILDREN)) queue.add(each);
    }
  };
  const centre = focus === undefined ? NONE : knowledge.dictionary.find(focus);
  if (nodes.size <= MAX_NODES && (centre === NONE || nodes.has(centre))) {
    for (const id of nodes) shown.add(id);
  } else if (centre !== NONE) {
    spread(centre, above, MAX_NODES / 3);
    spread(centre, below, MAX_NODES);
  } else {
    const tops = [...nodes].filter((id) => above(id).length === 0);
    for (const top of tops.sort((a, b) => below(b).length - below(a).length)) spread(top, below, MAX_NODES);
  }
  const edges = [...shown].flatMap((to) => above(to).flatMap((from) => (shown.has(from) ? [{ from, to }] : [])));
  const drawn = edges.slice(0, MAX_EDGES);
  const hiddenAt = (id: Id): number =>
    above(id).length + below(id).length - drawn.filter(({ from, to }) => from === id || to === id).length;
  return {
    nodes: [...shown].map((id) => ({ ...naming.term(id), hidden: hiddenAt(id) })),
    edges: drawn.map(({ from, to }) => [naming.term(from).id, naming.term(to).id]),
    total: nodes.size,
  };
}

function roleLinks(knowledge: Knowledge): Links {
  const [seniors, juniors] = [new Map<Id, Id[]>(), new Map<Id, Id[]>()];
  for (const [role, below] of knowledge.policies.juniors) {
    const ids = below.map((junior) => knowledge.idOf(junior));
    juniors.set(knowledge.idOf(role), ids);
    for (const id of ids) append(seniors, id, knowledge.idOf(role));
  }
  return { nodes: new Set(juniors.keys()), above: (id) => seniors.get(id) ?? [], below: (id) => juniors.get(id) ?? [] };
}

function resourceLinks(knowledge: Knowledge): Links {
  const partOf = knowledge.store.relation(knowledge.terms.partOf);
  const named = knowledge.policies.carpa.flatMap((policy) => policy.permissions).flatMap(({ resources }) => resources);
  const nodes = new Set(named.map((iri) => knowledge.idOf(iri)));
  for (const part of partOf.allSubjects()) {
    nodes.add(part);
    for (const whole of partOf.objects(part)) nodes.add(whole);
  }
  return { nodes, above: (id) => partOf.objects(id), below: (id) => partOf.subjects(id) };
}
