import { seeded, times } from '../../test/support/random.js';

const STATUSES = ['Normal', 'Serious', 'Critical'] as const;
export const ROLE_COUNT = 138;
const WARDS = 8;
const FAN_OUT = 5;

/** A node of a tree. A role's parent is its junior, and a record kind's parent is its whole. */
export interface Node {
  readonly name: string;
  readonly parent: Node | undefined;
}

export type Condition =
  | { readonly kind: 'sameWardAndStatus'; readonly status: string }
  | { readonly kind: 'levelAndNotStatus'; readonly level: number; readonly status: string }
  | { readonly kind: 'sameWardOrLevel'; readonly level: number };

export interface User {
  readonly name: string;
  readonly ward: string;
  readonly level: number;
  readonly onDuty: boolean;
  /** The first role needs the user to be on duty, and the second a level too. */
  readonly roles: readonly [Node, Node];
  readonly levelNeeded: number;
}

export interface Patient {
  readonly name: string;
  readonly ward: string;
  readonly status: string;
}

export interface Permission {
  readonly role: Node;
  readonly kind: Node;
  readonly action: string;
  readonly denies: boolean;
  readonly condition: Condition;
}

export interface Question {
  readonly user: User;
  readonly action: string;
  readonly kind: Node;
  readonly patient: Patient;
}

export interface Hospital {
  readonly roles: readonly Node[];
  readonly kinds: readonly Node[];
  readonly users: readonly User[];
  readonly patients: readonly Patient[];
  readonly permissions: readonly Permission[];
  readonly questions: readonly Question[];
}

export interface Sizes {
  readonly roles: number;
  readonly users: number;
  readonly permissions: number;
  readonly questions: number;
}

export function lineOf(node: Node | undefined): Node[] {
  return node ? [node, ...lineOf(node.parent)] : [];
}

/** Worked out here for the engines that have no contextual roles. */
export function activeRoles({ roles, onDuty, level, levelNeeded }: User): Node[] {
  const assigned = onDuty ? roles.slice(0, level >= levelNeeded ? 2 : 1) : [];
  return [...new Set(assigned.flatMap(lineOf))];
}

export function leavesUnder(kinds: readonly Node[]): Map<Node, Node[]> {
  const parents = new Set(kinds.map((kind) => kind.parent));
  const leaves = new Map(kinds.map((kind) => [kind, [] as Node[]]));
  for (const leaf of kinds.filter((kind) => !parents.has(kind))) {
    for (const whole of lineOf(leaf)) leaves.get(whole)?.push(leaf);
  }
  return leaves;
}

function tree(prefix: string, size: number): Node[] {
  const nodes: Node[] = [];
  for (let index = 0; index < size; index++) {
    nodes.push({ name: prefix + index, parent: nodes[Math.floor((index - 1) / FAN_OUT)] });
  }
  return nodes;
}

/** There is a record kind for every ten permissions, and a patient for every user. */
export function generateHospital(sizes: Sizes): Hospital {
  const { pick, below, chance } = seeded(sizes.permissions);
  const roles = tree('role', sizes.roles);
  const kinds = tree('kind', Math.max(6, Math.floor(sizes.permissions / 10)));
  const ward = (): string => `W${below(WARDS)}`;
  const users = times(
    sizes.users,
    (index): User => ({
      name: `user${index}`,
      ward: ward(),
      level: below(10),
      onDuty: chance(0.9),
      roles: [pick(roles), pick(roles)],
      levelNeeded: below(8),
    }),
  );
  const patients = times(sizes.users, (index) => ({ name: `patient${index}`, ward: ward(), status: pick(STATUSES) }));
  const condition = (): Condition =>
    pick<Condition>([
      { kind: 'sameWardAndStatus', status: pick(STATUSES) },
      { kind: 'levelAndNotStatus', level: below(6), status: pick(STATUSES) },
      { kind: 'sameWardOrLevel', level: below(6) },
    ]);
  const permissions = times(sizes.permissions, () => ({
    role: pick(roles),
    kind: pick(kinds),
    action: pick(['read', 'write']),
    denies: chance(0.05),
    condition: condition(),
  }));

  // Random questions would nearly all be denied at once, so most are aimed at a permission of the user's own.
  const byRole = new Map(roles.map((role) => [role, permissions.filter((permission) => permission.role === role)]));
  const leaves = leavesUnder(kinds);
  const questions = times(sizes.questions, (): Question => {
    const user = pick(users);
    const own = chance(0.8) ? pick(byRole.get(pick(lineOf(pick(user.roles)))) ?? []) : undefined;
    const { kind, action } = own ?? pick(permissions);
    return { user, action, kind: pick(leaves.get(kind) ?? []), patient: pick(patients) };
  });
  return { roles, kinds, users, patients, permissions, questions };
}
