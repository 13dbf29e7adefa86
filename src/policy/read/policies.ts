import { createHash } from 'node:crypto';
import type { Quad, Term } from '@rdfjs/types';
import { RDF_TYPE, XSD } from '../../rdf/namespaces.js';
import type { CarpaPolicy, CauraPolicy, Node, Permission } from '../model.js';
import type { ConditionReader } from './conditions.js';
import type { Declarations } from './declarations.js';
import { type Operations, standardOperations } from './operations.js';
import { caac, inContentOrder, type Reader } from './reader.js';

type Effect = CarpaPolicy['effect'];

const EFFECTS: readonly Effect[] = ['Granted', 'Denied'];
const DECISION_HINT = 'give it one decision, `caac:Granted` or `caac:Denied`';

export class PolicyReader {
  readonly #reader: Reader;
  readonly #declarations: Declarations;
  readonly #conditions: ConditionReader;
  readonly #operations: Operations;

  constructor(reader: Reader, declarations: Declarations, conditions: ConditionReader, operations: Operations) {
    this.#reader = reader;
    this.#declarations = declarations;
    this.#conditions = conditions;
    this.#operations = operations;
  }

  caura(): CauraPolicy[] {
    return this.#each('CAURAPolicy', (node, speaker) => {
      this.#require(node, ['hasUser', 'hasUserClass'], speaker);
      return {
        users: this.#declarations.objects(this.#reader.about(node, 'hasUser'), 'user', speaker),
        userClasses: this.#declarations.objects(this.#reader.about(node, 'hasUserClass'), 'class', speaker),
      };
    });
  }

  carpa(): CarpaPolicy[] {
    return this.#each('CARPAPolicy', (node, speaker) => {
      this.#require(node, ['hasPermission'], speaker);
      const permissions = this.#reader.about(node, 'hasPermission').flatMap((link) => this.#permission(link, speaker));
      return { effect: this.#effect(node, speaker), permissions: inContentOrder(permissions) };
    });
  }

  #each<Parts>(
    type: string,
    readParts: (node: Node, speaker: () => string) => Parts,
  ): (Parts & Pick<CauraPolicy, 'node' | 'id' | 'roles' | 'condition'>)[] {
    const copies = new Map<string, number>();
    const policies = ([...this.#reader.members(type).values()] as Node[]).map((node) => {
      const speaker = (): string => `policy ${this.#reader.quote(node)}`;
      this.#require(node, ['hasRole'], speaker);
      const roles = this.#declarations.objects(this.#reader.about(node, 'hasRole'), 'role', speaker);
      const condition = this.#conditions.read(node, speaker);
      const content = { roles, ...readParts(node, speaker), ...(condition && { condition }) };
      return { node, id: node.termType === 'NamedNode' ? node.value : blankId(content, copies), ...content };
    });
    return policies.sort((a, b) => (a.id < b.id ? -1 : 1));
  }

  #permission(link: Quad, policy: () => string): Permission[] {
    const reader = this.#reader;
    const node = link.object;
    if (node.termType === 'Literal') {
      const hint = 'write `[ caac:hasResource ... ; caac:hasOperation ... ]`';
      reader.report(link, `${policy()} has the literal ${reader.quote(node)} in place of its permission`, hint);
      return [];
    }
    const speaker = (): string =>
      `${node.termType === 'NamedNode' ? `permission ${reader.quote(node)}` : 'a permission'} of ${policy()}`;
    this.#require(node, ['hasOperation'], speaker, link);
    this.#require(node, ['hasResource', 'hasResourceClass'], speaker, link);
    const listed = this.#declarations.objects(reader.about(node, 'hasOperation'), 'operation', speaker);
    const operations = standardOperations(listed, this.#operations.operations);
    const targets = reader.about(node, 'hasResource');
    for (const target of targets) this.#checkSupport(target, operations, speaker);
    const resources = this.#declarations.objects(targets, 'resource', speaker);
    const resourceClasses = this.#declarations.objects(reader.about(node, 'hasResourceClass'), 'class', speaker);
    return [{ operations, resources, resourceClasses }];
  }

  #checkSupport(target: Quad, operations: readonly string[], speaker: () => string): void {
    const reader = this.#reader;
    const supported = this.#operations.supportedOperations.get(target.object.value);
    if (!supported) return;
    for (const operation of operations.filter((candidate) => !supported.has(candidate))) {
      const message = `${speaker()} names ${reader.quote(operation)}, which ${reader.quote(target.object)} does not support`;
      reader.report(target, message, `it supports ${[...supported].map((iri) => reader.quote(iri)).join(', ')}`);
    }
  }

  /** After a problem the effect is Denied, though the policy set will not load. */
  #effect(policy: Node, speaker: () => string): Effect {
    const reader = this.#reader;
    const [link, second] = reader.about(policy, 'hasDecision');
    if (!link) {
      reader.report(this.#typeOf(policy), `${speaker()} has no \`caac:hasDecision\``, DECISION_HINT);
      return 'Denied';
    }
    if (second) {
      const both = `${reader.quote(link.object)} and ${reader.quote(second.object)}`;
      reader.report(second, `${speaker()} has two decisions, ${both}`, DECISION_HINT);
    }
    const values = reader.about(link.object, 'decision').map(({ object }) => object);
    const effect = EFFECTS.find((name) => values.length > 0 && values.every((value) => spells(value, name)));
    if (effect) return effect;
    const stated = values.length > 0 ? ` (${values.map((value) => reader.quote(value)).join(', ')})` : '';
    const message = `${speaker()} has the decision ${reader.quote(link.object)}${stated}, which is neither Granted nor Denied`;
    reader.report(link, message, reader.suggest(link.object.value, EFFECTS.map(caac)) ?? DECISION_HINT);
    return 'Denied';
  }

  #require(node: Term, anyOf: readonly string[], speaker: () => string, link?: Quad): void {
    if (anyOf.some((property) => this.#reader.about(node, property).length > 0)) return;
    const names = anyOf.map((property) => `\`caac:${property}\``).join(' or ');
    this.#reader.report(link ?? this.#typeOf(node), `${speaker()} has no ${names}`, `add ${names}`);
  }

  #typeOf(node: Term): Quad | undefined {
    return this.#reader.graph.outgoing(node, RDF_TYPE)[0];
  }
}

function spells(value: Term, effect: Effect): boolean {
  const isText = value.termType === 'Literal' && value.datatype.value === `${XSD}string`;
  return isText && value.value.trim().toLowerCase() === effect.toLowerCase();
}

/** A label made from what the policy says. Copies of one policy are numbered, and which is which cannot matter. */
function blankId(content: object, copies: Map<string, number>): string {
  const id = `_:policy-${createHash('sha256').update(JSON.stringify(content)).digest('hex').slice(0, 12)}`;
  const copy = (copies.get(id) ?? 0) + 1;
  copies.set(id, copy);
  return copy === 1 ? id : `${id}-${copy}`;
}
