import { getOrCreate } from '../../base/collections.js';
import type { Condition } from '../../policy/csl/ast.js';
import { propertiesOf, simpleConditions } from '../../policy/csl/walk.js';
import { type Analysis, type Policy, undecided } from '../analysis.js';
import type { Observation } from '../finding.js';
import { TIME } from '../properties.js';
import type { Answer } from '../solver/oracle.js';
import { ALWAYS, negation } from '../solver/question.js';

export function* redundant(analysis: Analysis): Generator<Observation> {
  const { caura, carpa } = analysis.decider.knowledge.policies;
  const implications = new Implications(analysis);
  // Of policies that stand in for each other, one must stay. Going backwards keeps the first.
  const dropped = new Set<Policy>();
  const findings: Observation[] = [];
  for (const policy of [...caura, ...carpa].reverse().filter((each) => analysis.isLive(each))) {
    for (const other of widerThan(analysis, policy)) {
      if (other === policy || dropped.has(other) || !analysis.isLive(other)) continue;
      const answer = implications.counterexample(policy, other);
      if (answer !== 'impossible' && answer !== 'undecided') continue;
      const [name, otherName] = [analysis.show(policy.id), analysis.show(other.id)];
      if (answer === 'undecided') {
        findings.push(undecided([policy, other], `${otherName} makes ${name} redundant`));
        continue;
      }
      const message = `${name} adds nothing: ${otherName} already has its whole effect`;
      findings.push({ kind: 'redundant', policies: [policy.id, other.id], message });
      dropped.add(policy);
      break;
    }
  }
  yield* findings.reverse();
}

/** The policies that would do all that this one does, if conditions did not matter. */
function widerThan({ users, resources }: Analysis, policy: Policy): Policy[] {
  const includes = (seniors: readonly string[], junior: string): boolean =>
    seniors.some((senior) => users.inherited(senior).has(junior));
  if ('effect' in policy) {
    return inAll(resources.targetsOf(policy), (target) =>
      resources
        .covering(policy.effect, target)
        .filter((other) => policy.roles.every((role) => other.roles.some((junior) => includes([role], junior)))),
    );
  }
  return inAll([...policy.users, ...policy.userClasses], (iri) =>
    users.policiesAbout(iri).filter((other) => policy.roles.every((role) => includes(other.roles, role))),
  );
}

function inAll<T>(parts: readonly T[], policiesFor: (part: T) => readonly Policy[]): Policy[] {
  let common: Set<Policy> | undefined;
  for (const part of parts) {
    common = new Set(policiesFor(part).filter((policy) => !common || common.has(policy)));
    if (common.size === 0) break;
  }
  return [...(common ?? [])];
}

class Implications {
  readonly #needed = new Map<Condition, readonly string[]>();

  constructor(private readonly analysis: Analysis) {}

  /** A context in which the policy has an effect that the other lacks. */
  counterexample(policy: Policy, other: Policy): Answer {
    const [own, others] = [policy.condition ?? ALWAYS, other.condition ?? ALWAYS];
    // A grant needs its condition true, and a denial only needs it not false.
    if ('effect' in policy && policy.effect === 'Denied') return this.#ask(negation(others), negation(own));
    const answer = this.#ask(own, others);
    if (answer !== 'impossible' || 'effect' in policy || !this.#bringsDenials(policy)) return answer;
    return this.#ask(negation(others), negation(own));
  }

  #bringsDenials({ roles }: Policy): boolean {
    return roles.some((role) => this.analysis.effectsOf(role).has('Denied'));
  }

  #ask(holds: Condition, fails: Condition): Answer {
    const needed = getOrCreate(this.#needed, fails, () => neededFor(fails, true));
    const read = needed.length > 0 ? simpleConditions(holds).flatMap(propertiesOf) : [];
    // An attribute that only one side reads can be left without a value.
    return needed.every((iri) => read.includes(iri)) ? this.analysis.oracle.ask({ holds, fails }) : [];
  }
}

/** Properties that must have a value for the condition to have this truth value. */
function neededFor(condition: Condition, truth: boolean): string[] {
  if (condition.kind === 'not') return neededFor(condition.operand, !truth);
  if ('operands' in condition) {
    const parts = condition.operands.map((part) => neededFor(part, truth));
    if ((condition.kind === 'and') === truth) return parts.flat();
    return (parts[0] ?? []).filter((iri) => parts.every((part) => part.includes(iri)));
  }
  const isCertain = condition.kind === 'compare' || (truth && condition.kind !== 'in');
  return isCertain ? propertiesOf(condition).filter((iri) => iri !== TIME) : [];
}
