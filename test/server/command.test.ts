import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:https';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { readTls } from '../../src/server/access/tls.js';
import { COMMAND } from '../support/command.js';
import { PREAMBLE } from '../support/knowledge.js';
import { CAST, policy, READ_DOC } from '../support/policies.js';
import { callsTo, HOSPITAL, SOON, serving } from '../support/server.js';
import { tempFolder } from '../support/temp-folder.js';

const env = { ...process.env, CAAC_API_KEY: '', CAAC_ADMIN_KEY: '' };

it('prints its keys once, reloads on SIGHUP, and drains on SIGTERM', async () => {
  const cwd = tempFolder({ 'policy.ttl': PREAMBLE + CAST });
  const child = spawn(process.execPath, [COMMAND, 'serve', 'policy.ttl', '--port', '0'], { cwd, env });
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  await vi.waitFor(() => expect(output).toMatch(/listening on http:\/\/127.0.0.1:\d+\n/), SOON);
  const [url, key] = [/listening on (\S+)/, /CAAC_API_KEY=(\S+)/].map((pattern) => pattern.exec(output)[1]);

  const watch = await callsTo(url).watch(READ_DOC, { key });
  writeFileSync(join(cwd, 'policy.ttl'), PREAMBLE + CAST + policy('p'));
  child.kill('SIGHUP');
  await expect.poll(() => watch.decisions, SOON).toHaveLength(2);
  child.kill('SIGTERM');
  expect(await once(child, 'close')).toEqual([0, null]);
  await expect
    .poll(() => watch.decisions.map(({ reason }) => reason), SOON)
    .toEqual(['no-grant', 'granted', 'unavailable']);
  expect(output.split(key)).toHaveLength(2);
});

it('refuses an address beyond loopback unless keys are set, before it reads a file', () => {
  const args = [COMMAND, 'serve', join(HOSPITAL, 'absent'), '--host', '0.0.0.0'];
  expect(spawnSync(process.execPath, args, { env, encoding: 'utf8' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('`0.0.0.0` is not a loopback address, and no keys are set'),
  });
});

it('holds rules to `--regex-time-limit`', () => {
  const cwd = tempFolder({
    'policy.ttl': `${PREAMBLE + CAST} :ann :code "${'a'.repeat(60)}!" .`,
    'slow.swrl': String.raw`code(?x, ?code) ^ swrlb:matches(?code, "^(a+)+\\1$") -> false`,
  });
  const args = [COMMAND, 'serve', '.', '--port', '0', '--store', ':memory:', '--regex-time-limit', '0.01'];
  const { stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8', timeout: 20_000 });
  expect(stderr).toContain('for more than 0.01 s');
});

it('says so when the port is taken', async () => {
  const port = Number(new URL((await serving()).url).port);
  await expect(serving({ port })).rejects.toThrow(`cannot listen on \`127.0.0.1\`, port ${port}: it is in use`);
});

it('finishes a request that is under way when it stops', async () => {
  const { patch, service, close } = await serving();
  const { update } = service;
  service.update = async (...args) => {
    void close();
    await new Promise((resolve) => setTimeout(resolve, 50));
    return update.apply(service, args);
  };
  expect((await patch({ Bob: { heartRate: 80 } })).status).toBe(200);
});

it('refuses TLS files that are not a pair', async () => {
  const file = join(tempFolder({ 'cert.pem': 'no certificate' }), 'cert.pem');
  await expect(readTls(file)).rejects.toThrow('TLS needs both');
  await expect(readTls(file, file)).rejects.toThrow('are not a certificate and its key');
});

it.skipIf(spawnSync('openssl', ['version']).error)('serves HTTPS, with a certificate from openssl', async () => {
  const cwd = tempFolder();
  const args =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem -subj /CN=caac';
  execFileSync('openssl', [...args.split(' '), '-addext', 'subjectAltName=IP:127.0.0.1'], { cwd, stdio: 'ignore' });
  const { url } = await serving({ tls: await readTls(join(cwd, 'cert.pem'), join(cwd, 'key.pem')) });
  const { get } = callsTo(url, { ca: readFileSync(join(cwd, 'cert.pem')) }, request);
  expect((await get('/.well-known/authzen-configuration')).body.policy_decision_point).toMatch(/^https:/);
});
