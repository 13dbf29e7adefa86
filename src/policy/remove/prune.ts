import type { BaseQuad, Quad, Term } from '@rdfjs/types';
import { append, reachable } from '../../base/collections.js';
import { Graph } from '../../rdf/graph.js';
import { CAAC, OWL, RDF, RDF_TYPE, RDFS } from '../../rdf/namespaces.js';
import { namedNode, quad, termKey } from '../../rdf/terms.js';

/** What is left of the statements once some terms are gone. */
export interface Pruning {
  readonly quads: readonly Quad[];
  /** By `termKey`: the terms asked for, and what went with them. */
  readonly gone: ReadonlySet<string>;
  /** The policies, permissions and requests that were left without a part that they need. */
  readonly emptied: readonly Term[];
  readonly dropped: readonly Quad[];
  /** The statements that bridge the gaps in hierarchies. */
  readonly relinked: readonly Quad[];
}

const SUBCLASS_OF = `${RDFS}subClassOf`;

/** A link that leads to a removed term, and the link along which it carries on from there. */
export const HIERARCHIES: ReadonlyMap<string, string> = new Map([
  [`${CAAC}seniorTo`, `${CAAC}seniorTo`],
  [`${CAAC}partOf`, `${CAAC}partOf`],
  [`${RDFS}subPropertyOf`, `${RDFS}subPropertyOf`],
  [SUBCLASS_OF, SUBCLASS_OF],
  [RDF_TYPE, SUBCLASS_OF],
]);

const caac = (...names: string[]): string[] => names.map((name) => CAAC + name);

/** A node that loses its last value for one of these groups of properties has no meaning left. */
const NEEDED_PARTS: readonly (readonly string[])[] = [
  caac('hasUser', 'hasUserClass'),
  caac('hasResource', 'hasResourceClass'),
  ...caac('hasRole', 'hasPermission', 'hasOperation', 'hasDecision').map((part) => [part]),
  ...caac('requester', 'requestedOperation', 'requestedResource', 'requestedOwner').map((part) => [part]),
  ...['annotatedSource', 'annotatedProperty', 'annotatedTarget'].map((part) => [OWL + part]),
];

/** Lists that only say their members differ, which stays true of the others when one leaves. */
const MEMBER_LISTS = [`${OWL}distinctMembers`, `${OWL}members`];

export function prune(quads: readonly Quad[], targets: readonly Term[]): Pruning {
  const graph = new Graph(quads);
  const gone = new Set(targets.map(termKey));
  const emptied = addEmptied(graph, gone);
  const spliced = spliceMemberLists(graph, gone);
  const survives = (statement: Quad): boolean => !termsOf(statement).some((term) => gone.has(termKey(term)));
  const relinked = relink(graph, gone);

  const kept = [...quads.filter(survives), ...relinked, ...spliced];
  const loose = quads.filter((statement) => !survives(statement)).map((statement) => statement.object);
  for (const orphan of orphans(kept, loose)) gone.add(orphan);
  return { quads: kept.filter(survives), gone, emptied, dropped: quads.filter((each) => !survives(each)), relinked };
}

export function termsOf(statement: BaseQuad): Term[] {
  return [statement.subject, statement.predicate, statement.object].flatMap((term) =>
    term.termType === 'Quad' ? termsOf(term) : term,
  );
}

function addEmptied(graph: Graph, gone: Set<string>): Term[] {
  const emptied: Term[] = [];
  // Iteration reaches what is added on the way, so an emptied permission goes on to empty its policy.
  for (const key of gone) {
    for (const parts of NEEDED_PARTS) {
      for (const node of parts.flatMap((part) => graph.subjects(part, key))) {
        const values = parts.flatMap((part) => graph.objects(node, part));
        if (gone.has(termKey(node)) || !values.every((value) => gone.has(termKey(value)))) continue;
        gone.add(termKey(node));
        emptied.push(node);
      }
    }
  }
  return emptied;
}

/** Marks the cells that hold removed members as gone, and returns the links that step over them. */
function spliceMemberLists(graph: Graph, gone: Set<string>): Quad[] {
  const links: Quad[] = [];
  for (const start of MEMBER_LISTS.flatMap((property) => graph.withPredicate(property))) {
    let lastKept = start;
    let cell = start.object;
    for (const member of graph.list(cell) ?? []) {
      const [next] = graph.outgoing(cell, `${RDF}rest`);
      if (!next) break;
      if (gone.has(termKey(member))) {
        gone.add(termKey(cell));
        links.push(quad(lastKept.subject, lastKept.predicate, next.object));
      } else lastKept = next;
      cell = next.object;
    }
  }
  return links;
}

function relink(graph: Graph, gone: ReadonlySet<string>): Quad[] {
  const isGone = (term: Term): boolean => gone.has(termKey(term));
  const links = new Map<string, Quad>();
  for (const [link, onward] of HIERARCHIES) {
    for (const key of gone) {
      const passed = reachable([key], (node) => graph.objects(node, onward).filter(isGone).map(termKey));
      const ends = [...passed].flatMap((node) => graph.objects(node, onward)).filter((end) => !isGone(end));
      for (const start of graph.subjects(link, key).filter((term) => !isGone(term))) {
        for (const end of ends.filter((term) => !term.equals(start) && !graph.has(start, link, term))) {
          links.set(`${termKey(start)} ${link} ${termKey(end)}`, quad(start, namedNode(link), end));
        }
      }
    }
  }
  return [...links.values()];
}

/** The blank nodes under `loose` that nothing else leads to. */
function orphans(kept: readonly Quad[], loose: readonly Term[]): string[] {
  const isBlank = (term: Term): boolean => term.termType === 'BlankNode';
  const children = new Map<string, string[]>();
  for (const { subject, object } of kept) if (isBlank(object)) append(children, termKey(subject), termKey(object));
  const childrenOf = (key: string): string[] => children.get(key) ?? [];

  const candidates = reachable(loose.filter(isBlank).map(termKey), childrenOf);
  const held = reachable(
    [...children.keys()].filter((key) => !candidates.has(key)),
    childrenOf,
  );
  return [...candidates].filter((key) => !held.has(key));
}
