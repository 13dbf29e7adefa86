import { CAAC } from '../../rdf/namespaces.js';
import { vocabularyOf } from '../../rules/user-rules.js';
import type { Analysis } from '../analysis.js';
import type { Observation } from '../finding.js';

export function* idleRoles(analysis: Analysis): Generator<Observation> {
  const { policies, rules, readByConditions } = analysis.decider.knowledge;
  const bodies = { rules: rules.rules.map((rule) => ({ ...rule, head: [] })), eyeOnly: rules.eyeOnly };
  // A role that is given outright can then matter without any policy naming it.
  const arePlayersRead = [readByConditions, vocabularyOf(bodies).properties].some((read) => read.has(`${CAAC}plays`));
  for (const role of policies.juniors.keys()) {
    const name = analysis.show(role);
    if (!analysis.canBePlayed(role)) {
      yield {
        kind: 'unassigned-role',
        role,
        policies: analysis.policiesFor(role).map(({ id }) => id),
        message: `nobody can play ${name}`,
        hint: 'assign it, or a senior role, with a CAURA policy or `caac:plays`',
      };
    }
    if (analysis.effectsOf(role).size === 0 && !(arePlayersRead && analysis.users.isGivenOutright(role))) {
      yield {
        kind: 'unused-role',
        role,
        policies: policies.caura.filter(({ roles }) => roles.includes(role)).map(({ id }) => id),
        message: `${name} gives nothing: no CARPA policy names it or a junior role`,
      };
    }
  }
}
