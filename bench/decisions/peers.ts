import { createMongoAbility, type MongoAbility, type MongoQuery, subject } from '@casl/ability';
import * as cedar from '@cedar-policy/cedar-wasm/nodejs';
import { newEnforcer, newModelFromString } from 'casbin';
import { activeRoles, type Condition, type Hospital, leavesUnder, lineOf, type User } from './hospital.js';

/** Answers the hospital's question with this index. All that can be prepared in advance has been. */
export type Answerer = (index: number) => boolean;

function expression(condition: Condition, user: string, patient: string): string {
  const sameWard = `${user}.ward == ${patient}.ward`;
  switch (condition.kind) {
    case 'sameWardAndStatus':
      return `${sameWard} && ${patient}.status == "${condition.status}"`;
    case 'levelAndNotStatus':
      return `${user}.level >= ${condition.level} && ${patient}.status != "${condition.status}"`;
    case 'sameWardOrLevel':
      return `${sameWard} || ${user}.level > ${condition.level}`;
  }
}

export function askCedar({ permissions, questions }: Hospital): Answerer {
  const staticPolicies = permissions
    .map(
      ({ role, kind, action, denies, condition }) =>
        `${denies ? 'forbid' : 'permit'} (principal in Role::"${role.name}", action == Action::"${action}",
          resource in Kind::"${kind.name}") when { ${expression(condition, 'principal', 'context')} };`,
    )
    .join('\n');
  const parsed = cedar.preparsePolicySet('hospital', { staticPolicies });
  if (parsed.type !== 'success') throw new Error(`Cedar refused the policies: ${JSON.stringify(parsed)}`);
  const calls = questions.map(({ user, action, kind, patient }): cedar.StatefulAuthorizationCall => {
    const principal = { type: 'User', id: user.name };
    const resource = { type: 'Kind', id: kind.name };
    const roles = activeRoles(user).map(({ name }) => ({ type: 'Role', id: name }));
    const wholes = lineOf(kind.parent).map(({ name }) => ({ type: 'Kind', id: name }));
    return {
      principal,
      resource,
      action: { type: 'Action', id: action },
      context: { ward: patient.ward, status: patient.status },
      preparsedPolicySetId: 'hospital',
      entities: [
        { uid: principal, attrs: { ward: user.ward, level: user.level }, parents: roles },
        { uid: resource, attrs: {}, parents: wholes },
      ],
    };
  });
  return (index) => {
    const answer = cedar.statefulIsAuthorized(calls[index] as cedar.StatefulAuthorizationCall);
    if (answer.type !== 'success') throw new Error(`Cedar failed: ${JSON.stringify(answer)}`);
    return answer.response.decision === 'allow';
  };
}

const CASBIN_MODEL = `
[request_definition]
r = sub, obj, act, user, patient
[policy_definition]
p = sub, obj, act, condition, eft
[role_definition]
g = _, _
g2 = _, _
[policy_effect]
e = some(where (p.eft == allow)) && !some(where (p.eft == deny))
[matchers]
m = r.act == p.act && g2(r.obj, p.obj) && g(r.sub, p.sub) && eval(p.condition)`;

export async function askCasbin({ kinds, users, permissions, questions }: Hospital): Promise<Answerer> {
  const enforcer = await newEnforcer(newModelFromString(CASBIN_MODEL));
  for (const { role, kind, action, denies, condition } of permissions) {
    const when = `(${expression(condition, 'r.user', 'r.patient')})`;
    await enforcer.addPolicy(role.name, kind.name, action, when, denies ? 'deny' : 'allow');
  }
  await enforcer.addGroupingPolicies(users.flatMap((user) => activeRoles(user).map(({ name }) => [user.name, name])));
  await enforcer.addNamedGroupingPolicies(
    'g2',
    kinds.flatMap(({ name, parent }) => (parent ? [[name, parent.name]] : [])),
  );
  const calls = questions.map(({ user, action, kind, patient }) => [user.name, kind.name, action, user, patient]);
  return (index) => enforcer.enforceSync(...(calls[index] ?? []));
}

/** Alternatives, any of which will do. */
function queries(condition: Condition, { ward }: User): MongoQuery[] {
  switch (condition.kind) {
    case 'sameWardAndStatus':
      return [{ ward, status: condition.status }];
    case 'levelAndNotStatus':
      return [{ level: { $gte: condition.level }, status: { $ne: condition.status } }];
    case 'sameWardOrLevel':
      return [{ ward }, { level: { $gt: condition.level } }];
  }
}

/** Each user gets an ability of their own, with only their active roles' rules and the hierarchies flattened. */
export function askCasl({ kinds, users, permissions, questions }: Hospital): Answerer {
  const leaves = leavesUnder(kinds);
  const abilityOf = (user: User): MongoAbility => {
    const roles = activeRoles(user);
    const rules = permissions
      .filter(({ role }) => roles.includes(role))
      .sort((a, b) => Number(a.denies) - Number(b.denies))
      .flatMap(({ kind, action, denies, condition }) =>
        queries(condition, user).map((conditions) => ({
          action,
          subject: (leaves.get(kind) ?? []).map(({ name }) => name),
          conditions,
          inverted: denies,
        })),
      );
    return createMongoAbility(rules);
  };
  const abilities = new Map(users.map((user) => [user, abilityOf(user)]));
  const calls = questions.map(({ user, action, kind, patient }) => ({
    ability: abilities.get(user) as MongoAbility,
    action,
    record: subject(kind.name, { ward: patient.ward, status: patient.status, level: user.level }),
  }));
  return (index) => {
    const { ability, action, record } = calls[index] as (typeof calls)[number];
    return ability.can(action, record);
  };
}
