import { setImmediate as breathe } from 'node:timers/promises';
import { getOrCreate } from '../../base/collections.js';
import type { Knowledge } from '../../pdp/context/knowledge.js';
import { printCondition } from '../../policy/csl/print.js';
import type { CarpaPolicy, CauraPolicy, Permission } from '../../policy/model.js';
import { localName } from '../../rdf/terms.js';
import type { PolicyKind, PolicyPage, PolicyRow } from './api.js';
import { Catalogue } from './catalogue.js';
import { fold, matcher } from './search.js';

interface Entry {
  readonly row: PolicyRow;
  /** All that a search can find it by. */
  readonly words: string;
}

export interface PolicyFilter {
  readonly text: string;
  readonly kind?: PolicyKind | undefined;
  readonly offset: number;
  readonly limit: number;
}

const MAX_NAMES = 8;
/** Decisions get a turn after this many policies. */
const STRIDE = 250;

const indexes = new WeakMap<Knowledge, Promise<Entry[]>>();

export async function findPolicies(knowledge: Knowledge, filter: PolicyFilter): Promise<PolicyPage> {
  const { text, kind, offset, limit } = filter;
  const matches = matcher(text);
  const entries = await getOrCreate(indexes, knowledge, () => index(knowledge));
  const found = entries.filter(({ row, words }) => (!kind || row.kind === kind) && matches(words));
  return { rows: found.slice(offset, offset + limit).map(({ row }) => row), total: found.length };
}

async function index(knowledge: Knowledge): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (const policy of Catalogue.of(knowledge).policies.values()) {
    if (entries.push(entryOf(policy, knowledge)) % STRIDE === 0) await breathe();
  }
  return entries;
}

function entryOf(policy: CauraPolicy | CarpaPolicy, knowledge: Knowledge): Entry {
  const { naming } = Catalogue.of(knowledge);
  const words: string[] = [];
  const labels = (iris: readonly string[], prefix = ''): string[] =>
    iris.map((iri) => {
      const label = naming.label(knowledge.idOf(iri));
      words.push(label, localName(iri));
      return prefix + label;
    });
  const describe = ({ operations, resources, resourceClasses }: Permission): string =>
    `${list(labels(operations))}: ${list([...labels(resources), ...labels(resourceClasses, 'any ')])}`;
  const roles = list(labels(policy.roles));
  const parts: Pick<PolicyRow, 'kind' | 'who' | 'what'> =
    'effect' in policy
      ? {
          kind: policy.effect === 'Granted' ? 'grants' : 'denies',
          who: roles,
          what: list(policy.permissions.map(describe), '; '),
        }
      : { kind: 'assigns', who: list([...labels(policy.users), ...labels(policy.userClasses, 'any ')]), what: roles };
  const names = { prefixes: knowledge.prefixes, properties: knowledge.policies.properties };
  const condition = policy.condition && printCondition(policy.condition, names);
  const row = { ...naming.policy(policy), ...parts, ...(condition && { condition }) };
  return { row, words: fold([row.label, localName(row.id), row.comment, condition, ...words].join(' ')) };
}

function list(names: readonly string[], separator = ', '): string {
  const more = names.length - MAX_NAMES;
  return names.slice(0, MAX_NAMES).join(separator) + (more > 0 ? ` and ${more} more` : '');
}
