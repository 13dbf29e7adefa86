import { type Id, NONE } from '../../native/dictionary.js';
import { localName } from '../../rdf/terms.js';
import type { Decider } from '../decider.js';
import { type AccessRequest, type Decision, Refusal } from '../decision.js';
import { isRecord, readContext } from '../request/context.js';
import { refuseMisspeltFields } from '../request/fields.js';
import type { NameKind } from '../request/names.js';
import { parseTime } from '../request/time.js';
import { SearchError, type SearchOptions } from './queries.js';

type Query = Pick<AccessRequest, 'owner' | 'resourceType' | 'userType' | 'at' | 'context'>;

/** Distinct, and no term's numbers: the context is read before anyone is known. */
const STAND_INS = { User: -1, Owner: -2, Resource: -3, Action: -4, Env: -5 };

/** What the three searches share: one instant, a question that has been checked, and the words for the answer. */
export class Search {
  /** The part of the query that every request repeats. */
  readonly shared: Query & { readonly at: number };
  readonly #inContext: ReadonlySet<Id>;
  readonly #warned = new Set<string>();

  /** @throws SearchError */
  static run<T>(decider: Decider, query: Query, options: SearchOptions, find: (search: Search) => T): T {
    try {
      return find(new Search(decider, query, options));
    } catch (error) {
      throw new SearchError(Refusal.from(error));
    } finally {
      decider.tidy();
    }
  }

  private constructor(
    readonly decider: Decider,
    query: Query,
    private readonly options: SearchOptions,
  ) {
    if (!isRecord(query as unknown)) throw new Refusal('invalid-request', 'a query is an object');
    refuseMisspeltFields(query);
    const { owner, resourceType, userType, at, context } = query;
    const { clock } = decider.knowledge;
    clock.set(at === undefined || at === null ? undefined : parseTime(at));
    this.shared = {
      owner: owner ?? undefined,
      resourceType: resourceType ?? undefined,
      userType: userType ?? undefined,
      at: clock.instant,
      context,
    };
    this.optional('owner', owner);
    this.optional('class', resourceType);
    this.optional('class', userType);
    const { replacements, ignored } = readContext(context ?? {}, STAND_INS, decider.attributes);
    this.#inContext = new Set(replacements.map(({ subject }) => subject));
    this.warnOfIgnored(ignored);
  }

  /** Whether the context says anything about this entity, or about any. */
  hasContext(entity?: keyof typeof STAND_INS): boolean {
    return entity ? this.#inContext.has(STAND_INS[entity]) : this.#inContext.size > 0;
  }

  required(kind: NameKind, name: unknown): Id {
    if (typeof name !== 'string' || name === '') throw new Refusal('invalid-request', `the ${kind} must be a name`);
    return this.decider.names.resolver(kind)(name);
  }

  optional(kind: NameKind, name: unknown): Id {
    return name === undefined || name === null ? NONE : this.required(kind, name);
  }

  /** With a `resourceType`, the resource may be a new one. */
  checkResource(name: unknown): void {
    if (this.shared.resourceType && typeof name === 'string' && name !== '') this.decider.names.find('resource', name);
    else this.required('resource', name);
  }

  /** The policy that granted, if one did. */
  granting({ granted, policy, detail }: Decision): string | undefined {
    if (detail) this.warn(detail);
    return granted ? policy : undefined;
  }

  warnOfIgnored(keys: readonly string[]): void {
    for (const key of keys) this.warn(`the context \`${key}\` was ignored`);
  }

  warn(message: string): void {
    if (!this.#warned.has(message)) this.options.onWarning?.(message);
    this.#warned.add(message);
  }

  iri(id: Id): string {
    return this.decider.knowledge.dictionary.term(id).value;
  }

  /** The first identity under the first of these properties that gives one, else the local name. */
  nameOf(id: Id, properties: readonly Id[]): string {
    for (const property of properties) {
      const identities = this.decider.knowledge.store.relation(property).objects(id);
      const [first] = identities.length > 0 ? identities.map((each) => this.iri(each)).sort() : [];
      if (first) return first;
    }
    return localName(this.iri(id)) || this.iri(id);
  }

  /** One operation from each group of synonyms that some policy grants. */
  grantedOperations(): Id[] {
    const { knowledge } = this.decider;
    const grants = knowledge.policies.carpa.filter(({ effect }) => effect === 'Granted');
    const iris = new Set(grants.flatMap(({ permissions }) => permissions.flatMap(({ operations }) => operations)));
    return [...iris].map((iri) => knowledge.idOf(iri));
  }
}

/** By UTF-16 code unit, which is the same in every locale. */
export function compareText(a = '', b = ''): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
