import { propertiesOf, simpleConditions } from '../../policy/csl/walk.js';
import type { CarpaPolicy } from '../../policy/model.js';
import { type Analysis, undecided } from '../analysis.js';
import type { Observation } from '../finding.js';
import { POSSIBLE, PRESENT } from '../firmness.js';
import type { Target } from '../resources.js';
import { allOf, anyOf, NEWCOMER } from '../solver/question.js';
import type { Profile } from '../users.js';
import { Witnesses } from '../witness/witnesses.js';

/** How many of the solver's examples to try on the PDP, before a conflict is left as possible. */
const EXAMPLES_PER_PROFILE = 4;
const EXAMPLES_PER_PAIR = 24;

export function* conflicts(analysis: Analysis): Generator<Observation> {
  const { users, resources, oracle } = analysis;
  const witnesses = new Witnesses(analysis);
  for (const grant of analysis.grants()) {
    const granted = users.players(grant.roles);
    for (const [denial, requests] of resources.denialsMeeting(grant)) {
      const profiles = shared(granted, users.players(denial.roles));
      if (profiles.length === 0 || !analysis.isLive(denial)) continue;
      // A small question first, where it may spare the large ones.
      const both = allOf([grant.condition, denial.condition]);
      if (readAlike(grant, denial) && oracle.ask({ holds: both }) === 'impossible') continue;
      const finding = examine(analysis, witnesses, { grant, denial, profiles, requests: requests.flat() });
      if (finding) yield finding;
    }
  }
}

/** A grant and a denial, with the users and requests that both may be about. */
interface Encounter {
  readonly grant: CarpaPolicy;
  readonly denial: CarpaPolicy;
  readonly profiles: readonly Profile[];
  readonly requests: readonly Target[];
}

function examine(analysis: Analysis, witnesses: Witnesses, encounter: Encounter): Observation | undefined {
  const { users, resources, oracle } = analysis;
  const { grant, denial, profiles, requests } = encounter;
  const [grantName, denialName] = [analysis.show(grant.id), analysis.show(denial.id)];
  const conflict = { kind: 'conflict', policies: [grant.id, denial.id] } as const;
  let examples = 0;
  for (const firmness of [PRESENT, POSSIBLE] as const) {
    for (const profile of profiles) {
      const ways = [grant, denial].map(({ roles }) => users.ways(profile, roles, firmness));
      if (examples >= EXAMPLES_PER_PAIR || ways.some((each) => each.length === 0)) continue;
      const holds = allOf([...ways.map(anyOf), grant.condition, denial.condition]);
      const User = profile.users ?? NEWCOMER;
      const limit = examples + EXAMPLES_PER_PROFILE;
      for (const request of requests) {
        const cast = { ...resources.castOf(request), User, ...(request.place < 0 && { Resource: NEWCOMER }) };
        const answer = oracle.ask({ holds, cast, isForWitness: true });
        if (answer === 'undecided') return undecided([grant, denial], `${grantName} conflicts with ${denialName}`);
        if (answer === 'impossible') {
          if (oracle.ask({ holds, cast: { User } }) === 'impossible') break;
          continue;
        }
        const witness = profile.users && witnesses.find([grant, denial], answer, profile.users, request);
        if (witness)
          return { ...conflict, message: `${denialName} denies a request that ${grantName} grants`, witness };
        if (++examples === limit) break;
      }
    }
  }
  if (examples === 0) return undefined;
  return {
    ...conflict,
    message: `${denialName} possibly denies a request that ${grantName} grants`,
    hint: 'no request was found that shows it: it rests on derived context, or on facts that the files do not hold',
    possible: true,
  };
}

/** Whether the two conditions have a property in common. */
function readAlike(...policies: [CarpaPolicy, CarpaPolicy]): boolean {
  const [some = [], others = []] = policies.map(({ condition }) =>
    condition ? simpleConditions(condition).flatMap(propertiesOf) : [],
  );
  return some.some((iri) => others.includes(iri));
}

function shared(some: ReadonlySet<Profile>, others: ReadonlySet<Profile>): Profile[] {
  if (some.size > others.size) return shared(others, some);
  const profiles: Profile[] = [];
  for (const profile of some) if (others.has(profile) && !profile.isSpare) profiles.push(profile);
  return profiles;
}
