// The paper's two scenes and its two queries, through the library. Run it with `npm start`.
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { createPdp, load, query, reason, remove } from 'caac';

const file = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const nameOf = (iri) => iri.slice(iri.indexOf('#') + 1);

const HOSPITAL = file('ontology/hospital');
const hospital = await load(HOSPITAL);
const pdp = await createPdp(hospital, { engine: 'eye' });

/** The parts of a condition that keep it from being true. */
function unmet(condition) {
  if (!condition || condition.truth === 'true') return [];
  return condition.connective === 'and' ? condition.parts.flatMap(unmet) : [condition.text];
}

/** The policy that decided, or else what each policy that might have granted was lacking. */
function reasonsFor({ policy, policies, roles }) {
  if (policy) return [`by policy ${nameOf(policy)}`];
  return policies.flatMap((candidate) => {
    const missed = roles.filter(
      ({ role, played }) => played !== 'true' && candidate.roles.some((r) => r.role === role),
    );
    const forRoles = missed.flatMap(({ role, assignments }) =>
      assignments.flatMap(({ condition }) => unmet(condition)).map((test) => `role ${nameOf(role)} needs ${test}`),
    );
    return [
      ...forRoles,
      ...unmet(candidate.condition).map((test) => `policy ${nameOf(candidate.policy)} needs ${test}`),
    ];
  });
}

/** Decides one request again in each situation. */
function play(title, request, situations) {
  console.log(`${title}\n`);
  for (const [situation, changes] of Object.entries(situations)) {
    const explanation = pdp.explain({ ...request, ...changes });
    console.log(`  ${explanation.granted ? 'GRANTED' : 'DENIED '}  ${situation}`);
    for (const line of reasonsFor(explanation)) console.log(`             ${line}`);
  }
  console.log();
}

/** Runs one query on each version of the hospital. */
async function compare(title, queryFile, versions) {
  console.log(`${title}\n`);
  const sparql = await readFile(file(queryFile), 'utf8');
  for (const [version, kb] of Object.entries(versions)) {
    const { columns, rows } = await query(await reason(kb), sparql);
    console.log(`  ${version}:${rows.length === 0 ? ' no rows' : ''}`);
    for (const row of rows) console.log(`    ${columns.map((column) => row[column].value).join(', ')}`);
  }
  console.log();
}

const inEmergencyRoom = { locationAddress: 'EmergencyRoom' };
const critical = { healthStatus: 'Critical' };

play(
  "Scene 1, on EYE: Jane, who is not Bob's doctor, writes his emergency records",
  { user: 'Jane', action: 'write', resource: 'EMR', owner: 'Bob', at: '2027-01-04T10:00:00Z' },
  {
    'Jane is in the emergency room, and Bob is critical': { context: { User: inEmergencyRoom, Owner: critical } },
    'Jane has left the emergency room': { context: { Owner: critical } },
    'Bob is no longer critical': { context: { User: inEmergencyRoom } },
  },
);

play(
  "Scene 2, on EYE: Mary, Bob's nurse, writes his daily records",
  { user: 'Mary', action: 'write', resource: 'DMR', owner: 'Bob', at: '2027-01-04T10:00:00Z' },
  {
    'Mary is on duty, at his side on the general ward': {},
    'Her shift is over': { at: '2027-01-04T20:00:00Z' },
    'Bob is critical again': { context: { Owner: critical } },
  },
);

await compare('Query 1: the policies for guest researchers', 'queries/correctness.rq', {
  Before: hospital,
  'After adding Tom and GuestResearcher': await load([HOSPITAL, file('ontology/evaluation/guest-researcher.ttl')]),
});

const { text } = await remove(hospital, ['RegisteredNurse']);
await compare('Query 2: the policies for nurses', 'queries/consistency.rq', {
  Before: hospital,
  'After removing RegisteredNurse': await load({ text }),
});
