// A records application behind caac's middleware. Run it with `node examples/records.js [PORT]`.
import { fileURLToPath } from 'node:url';
import { createPdp, InputError, load } from 'caac';
import { authorize } from 'caac/express';
import express from 'express';

const pdp = await createPdp(await load(fileURLToPath(new URL('../ontology/hospital', import.meta.url))));

// A real application takes the user from its own sign-in, never from a header that anyone can send.
const mayRead = authorize(pdp, (request) => ({
  user: request.get('x-user'),
  action: 'read',
  resource: request.params.record,
  owner: request.params.patient,
}));

const app = express();

app.get('/patients/:patient/:record', mayRead, (request, response) => {
  response.json({ ...request.params, grantedBy: response.locals.access.decision.policy });
});

// A bedside monitor. The middleware cuts it off when access ends, and the handler has only to clear up.
app.get('/patients/:patient/:record/monitor', mayRead, (_request, response) => {
  const send = () => response.write(`${new Date().toISOString()} pulse ${70 + Math.floor(Math.random() * 8)}\n`);
  const timer = setInterval(send, 1000);
  response.on('close', () => clearInterval(timer));
  response.type('text/plain');
  send();
});

// Stands in for badge readers and sensors. Whoever can reach this route decides who has access.
app.patch('/context', express.json(), async (request, response) => {
  try {
    await pdp.context.update(request.body);
    response.sendStatus(204);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    response.status(400).json(error.problems);
  }
});

const server = app.listen(Number(process.argv[2] ?? 3000), '127.0.0.1', (error) => {
  if (error) throw error;
  const url = `http://127.0.0.1:${server.address().port}`;
  const update = (changes) => `curl -X PATCH ${url}/context --json '${JSON.stringify(changes)}'`;
  console.log(`Listening on ${url}

Bob turns critical, and Jane comes to the emergency room:
  ${update({ Bob: { healthStatus: 'Critical' }, Jane: { locationAddress: 'EmergencyRoom' } })}
She opens his monitor:
  curl -N -H 'x-user: Jane' ${url}/patients/Bob/EMR/monitor
From another terminal, she leaves, and the monitor is cut off:
  ${update({ Jane: { locationAddress: 'ConsultingRoom' } })}`);
});
