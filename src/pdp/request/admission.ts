import { type Id, NONE, type Triple } from '../../native/dictionary.js';
import type { Solver } from '../../native/solver.js';
import { NO_IDS } from '../../native/store.js';
import { AS_STORED, type Replacement, type World, withReplacements } from '../../native/world.js';
import { isReserved } from '../../rdf/namespaces.js';
import { blankNode, literal } from '../../rdf/terms.js';
import type { Deriver } from '../context/deriver.js';
import type { Knowledge } from '../context/knowledge.js';
import { type AccessRequest, Refusal } from '../decision.js';
import type { AttributeReader } from './attributes.js';
import { factsIn, readContext } from './context.js';
import { refuseMisspeltFields } from './fields.js';
import type { Names } from './names.js';
import type { Situation } from './situation.js';
import { parseTime } from './time.js';

type Draft = { -readonly [field in keyof Situation]: Situation[field] };

const NO_KEYS: readonly string[] = [];
const NO_FACTS: readonly Triple[] = [];

/** Turns requests into situations, or refuses them. Both engines decide only what gets through here. */
export class Admission {
  readonly #user: (name: string) => Id;
  readonly #action: (name: string) => Id;
  readonly #resource: (name: string) => Id;
  readonly #owner: (name: string) => Id;
  readonly #class: (name: string) => Id;
  readonly #operations: ReadonlyMap<Id, Id>;
  readonly #supported: ReadonlyMap<Id, ReadonlySet<Id>>;
  readonly #newResource: Id;

  constructor(
    private readonly knowledge: Knowledge,
    private readonly names: Names,
    private readonly attributes: AttributeReader,
  ) {
    this.#user = names.resolver('user');
    this.#action = names.resolver('action');
    this.#resource = names.resolver('resource');
    this.#owner = names.resolver('owner');
    this.#class = names.resolver('class');
    const idOf = (iri: string): Id => knowledge.idOf(iri);
    const { operations, supportedOperations } = knowledge.policies;
    this.#operations = new Map([...operations].map(([iri, standard]) => [idOf(iri), idOf(standard)]));
    this.#supported = new Map([...supportedOperations].map(([iri, some]) => [idOf(iri), new Set([...some].map(idOf))]));
    this.#newResource = knowledge.dictionary.intern(blankNode('requested'));
  }

  /** @throws Refusal */
  admit(request: AccessRequest, deriver: Deriver, base: World = AS_STORED): Situation {
    checkShape(request);
    const { knowledge } = this;
    const { at, context, owner, resourceType } = request;
    knowledge.clock.set(at === undefined || at === null ? undefined : parseTime(at));
    const user = this.#user(request.user);
    const action = this.#action(request.action);
    const type = typeof resourceType === 'string' ? this.#class(resourceType) : NONE;
    const known = type === NONE ? this.#resource(request.resource) : this.names.findResource(request.resource);
    const resource = known || this.#newResource;
    const namedOwner = typeof owner === 'string' ? this.#owner(owner) : NONE;
    const situation: Draft = {
      user,
      action,
      operation: this.#operations.get(action) ?? action,
      resource,
      owner: namedOwner,
      newResourceType: known === NONE ? type : NONE,
      world: base,
      facts: undefined as never,
      ignored: NO_KEYS,
    };

    if ((context === undefined || context === null) && known !== NONE) {
      situation.facts = enter(deriver, base, NO_FACTS);
      situation.owner = this.#settleOwner(situation, namedOwner, deriver);
    } else {
      // The owner's context needs the owner, whom rules may derive from the rest: guess, and go again if wrong.
      situation.owner ||= base(knowledge.relation(knowledge.terms.isOwnedBy)).objects(resource)[0] ?? NONE;
      for (let attempt = 0; ; attempt++) {
        const added = this.#layContext(situation, request, base);
        situation.facts = enter(deriver, situation.world, added);
        const settled = this.#settleOwner(situation, namedOwner, deriver);
        if (settled === situation.owner) break;
        if (attempt > 0) throw new Refusal('owner-mismatch', "the owner's context changes who the owner is");
        situation.owner = settled;
      }
    }
    if (typeof request.userType === 'string') this.#checkUser(situation, this.#class(request.userType));
    this.#checkResource(situation, type, deriver);
    return situation;
  }

  #layContext(situation: Draft, request: AccessRequest, base: World): Triple[] {
    const { terms, dictionary } = this.knowledge;
    const { user, owner, resource, action, newResourceType } = situation;
    const subjects = { User: user, Owner: owner, Resource: resource, Action: action, Env: terms.env };
    const { replacements, ignored } = readContext(request.context ?? {}, subjects, this.attributes);
    if (newResourceType !== NONE) {
      const describe = (predicate: Id, object: Id): Replacement => ({
        subject: resource,
        predicate,
        objects: [object],
      });
      replacements.push(
        describe(terms.type, newResourceType),
        describe(terms.resourceIdentity, dictionary.intern(literal(request.resource))),
      );
    }
    // Of two replacements for one row the later counts, so the emptied rows go first.
    situation.world = withReplacements(withReplacements(base, this.#emptiedBy(replacements)), replacements);
    situation.ignored = ignored;
    return factsIn(replacements);
  }

  #emptiedBy(replacements: readonly Replacement[]): Replacement[] {
    const { synonyms, dictionary } = this.knowledge;
    const emptied: Replacement[] = [];
    for (const replacement of replacements) {
      for (const row of synonyms.otherRows(replacement)) {
        if (!isReserved(dictionary.term(row.predicate).value)) emptied.push({ ...row, objects: [] });
      }
    }
    return emptied;
  }

  #settleOwner({ facts, resource }: Situation, named: Id, deriver: Deriver): Id {
    const { knowledge } = this;
    const owners = facts.objects(resource, knowledge.terms.isOwnedBy);
    const [first] = owners;
    if (first === undefined || owners.includes(named)) return named;
    if (named !== NONE) {
      throw new Refusal(
        'owner-mismatch',
        `\`${knowledge.show(resource)}\` is not owned by \`${knowledge.show(named)}\``,
      );
    }
    if (owners.length === 1 || (deriver.hasAliases && areOne(owners, facts, knowledge))) return Math.min(...owners);
    throw new Refusal('owner-mismatch', `\`${knowledge.show(resource)}\` has several owners: name one in the request`);
  }

  #checkUser({ facts, user }: Situation, type: Id): void {
    const { knowledge } = this;
    if (type === knowledge.terms.User || facts.holds(user, knowledge.terms.type, type)) return;
    throw new Refusal('type-mismatch', `\`${knowledge.show(user)}\` is not a \`${knowledge.show(type)}\``);
  }

  #checkResource({ facts, resource, operation, action }: Situation, type: Id, { hasAliases }: Deriver): void {
    const { knowledge } = this;
    if (type !== NONE && !facts.holds(resource, knowledge.terms.type, type)) {
      throw new Refusal('type-mismatch', `\`${knowledge.show(resource)}\` is not a \`${knowledge.show(type)}\``);
    }
    if (this.#supported.size === 0) return;
    const aliases = hasAliases ? facts.objects(resource, knowledge.terms.sameAs) : NO_IDS;
    if (!this.#supports(resource, aliases, operation)) {
      const detail = `\`${knowledge.show(resource)}\` does not support \`${knowledge.show(action)}\``;
      throw new Refusal('unsupported-operation', detail);
    }
  }

  /** What is listed under any of a resource's names is listed for it. */
  #supports(resource: Id, aliases: readonly Id[], operation: Id): boolean {
    if (aliases.length <= 1) return this.#supported.get(resource)?.has(operation) !== false;
    const lists = [resource, ...aliases].flatMap((id) => this.#supported.get(id) ?? []);
    return lists.length === 0 || lists.some((list) => list.has(operation));
  }
}

function enter(deriver: Deriver, world: World, added: readonly Triple[]): Solver {
  const facts = deriver.enter(world);
  const objection = deriver.objection(added);
  if (objection) throw new Refusal('inconsistent-context', `the context cannot hold: ${objection}`);
  return facts;
}

function areOne([first = NONE, ...others]: readonly Id[], facts: Solver, { terms }: Knowledge): boolean {
  return others.every((other) => facts.holds(first, terms.sameAs, other));
}

/** Requests come from JSON and from JavaScript, where the types promise nothing. */
function checkShape(request: AccessRequest): void {
  if (typeof request !== 'object' || request === null) throw new Refusal('invalid-request', 'a request is an object');
  refuseMisspeltFields(request);
  checkName('user', request.user);
  checkName('action', request.action);
  checkName('resource', request.resource);
  checkName('owner', request.owner ?? 'none');
  checkName('userType', request.userType ?? 'none');
  checkName('resourceType', request.resourceType ?? 'none');
}

function checkName(field: string, name: unknown): void {
  if (typeof name !== 'string' || name === '') throw new Refusal('invalid-request', `\`${field}\` must be a name`);
}
