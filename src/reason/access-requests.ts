import type { Quad } from '@rdfjs/types';
import { InputError, type Problem } from '../base/problem.js';
import { Decider, type DeciderOptions } from '../pdp/decider.js';
import type { AccessRequest } from '../pdp/decision.js';
import { parseSettings } from '../pdp/request/settings.js';
import type { Graph } from '../rdf/graph.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import { CAAC } from '../rdf/namespaces.js';
import { literal, namedNode, quad, showTerm } from '../rdf/terms.js';

/** Decides the `caac:AccessRequest`s that the files state, and gives the decisions as statements about them. */
export function decideStatedRequests(kb: KnowledgeBase, graph: Graph, options: DeciderOptions): Quad[] {
  const nodes = [...graph.instances(`${CAAC}AccessRequest`).values()];
  if (nodes.length === 0) return [];
  const problems: Problem[] = [];
  const requests = nodes.map((node) => readRequest(node, graph, kb, problems));
  if (problems.length > 0) throw new InputError(problems);

  const decider = new Decider(kb, { ...options, engine: options.engine ?? 'eye' });
  const policies = new Map(decider.knowledge.policies.carpa.map(({ id, node }) => [id, node]));
  const rulings = decider.rule(requests);
  return nodes.flatMap((node, index) => {
    const { decision, roles = [] } = rulings[index] ?? {};
    if (!decision || decision.reason === 'evaluation-error') throw new InputError({ message: decision?.detail ?? '' });
    const state = (property: string, object: Quad['object']): Quad => quad(node, namedNode(CAAC + property), object);
    const policy = policies.get(decision.policy ?? '');
    return [
      state('outcome', namedNode(`${CAAC}${decision.granted ? 'Granted' : 'Denied'}`)),
      state('reason', literal(decision.reason)),
      ...roles.map((role) => state('activeRole', namedNode(role))),
      ...(policy ? [state('decidedBy', policy)] : []),
    ];
  });
}

function readRequest(node: Quad['subject'], graph: Graph, kb: KnowledgeBase, problems: Problem[]): AccessRequest {
  const report = (what: string, hint?: string): void => {
    const statement = kb.quads.find(({ subject }) => subject.equals(node));
    const message = `request \`${showTerm(node, kb.prefixes)}\` ${what}`;
    problems.push({ ...(statement && kb.locate(statement)), message, hint });
  };
  const optional = (property: string): string | undefined => {
    const [value, ...others] = graph.objects(node, CAAC + property);
    if (others.length > 0) report(`has more than one \`caac:${property}\``, 'write one request for each');
    return value?.termType === 'NamedNode' ? `<${value.value}>` : value?.value;
  };
  const required = (property: string): string => {
    const value = optional(property);
    if (value === undefined) report(`has no \`caac:${property}\``);
    return value ?? '';
  };
  const request = {
    user: required('requester'),
    action: required('requestedOperation'),
    resource: required('requestedResource'),
    owner: optional('requestedOwner'),
    at: optional('time'),
  };
  try {
    return { ...request, context: parseSettings(graph.objects(node, `${CAAC}given`).map(({ value }) => value)) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const { message, hint } of error.problems) report(`has bad context: ${message}`, hint);
    return request;
  }
}
