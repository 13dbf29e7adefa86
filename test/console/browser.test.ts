import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { COMMAND } from '../support/command.js';
import { tempFolder } from '../support/temp-folder.js';

const KEY = 'the-admin-key-of-this-test';
const HOSTILE = '<script>window.hacked = 1</script><img src=x onerror="window.hacked = 1">';
const EXTRA = `@prefix : <urn:caac:hospital#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
  :Mallory a :Patient ; rdfs:label '${HOSTILE}' . :emergencyAccess rdfs:label '${HOSTILE}' .`;

/** They keep Chromium off the network. */
const FLAGS = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((name) => `--disable-${name}`);

const onPath = (name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));
const executablePath =
  process.env.CAAC_TEST_CHROMIUM ?? ['chromium', 'chromium-browser', 'google-chrome'].flatMap(onPath).find(existsSync);

if (!executablePath) {
  process.stderr.write("Skipping the console's browser test: install chromium, or name it in CAAC_TEST_CHROMIUM.\n");
}

async function serveExample() {
  const cwd = tempFolder({ 'extra.ttl': EXTRA });
  const env = { ...process.env, CAAC_API_KEY: '', CAAC_ADMIN_KEY: KEY };
  const child = spawn(process.execPath, [COMMAND, 'serve', '--example', 'extra.ttl', '--port', '0'], { cwd, env });
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  const link = await new Promise<string>((resolve, reject) => {
    const read = (chunk) => {
      output += chunk;
      const [, found] = /console at (\S+)\n/.exec(output) ?? [];
      if (found) resolve(found);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('exit', () => reject(new Error(output)));
  });
  return { child, cwd, link, origin: new URL(link).origin, output: () => output };
}

async function openPage() {
  const { chromium } = await import('playwright-core');
  const browser = await chromium.launch({ executablePath, args: [...FLAGS, '--no-first-run'] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1200, height: 900 } });
  page.setDefaultTimeout(60_000);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  return { page, faults };
}

// One test, since starting the browser and the server is most of its cost.
test.skipIf(!executablePath)('the console, in Chromium', async () => {
  const [server, { page, faults }] = await Promise.all([serveExample(), openPage()]);
  const button = (name) => page.getByRole('button', { name });
  const verdict = (name) => page.getByRole('heading', { name, exact: true }).waitFor();
  const shows = (text) => page.getByText(text).first().waitFor();
  const visit = (name) => page.getByRole('link', { name, exact: true }).first().click();
  const type = async (name, text) => {
    await page.getByRole('combobox', { name, exact: true }).fill(text);
    await page.getByRole('option').first().waitFor();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
  };
  const elsewhere = async (method, path, body) => {
    const headers = { authorization: `Bearer ${KEY}`, 'content-type': 'application/json' };
    return (await fetch(server.origin + path, { method, headers, body: JSON.stringify(body) })).json();
  };
  const isGrantedLive = async () =>
    (await elsewhere('POST', '/decide', { user: 'Jane', action: 'write', resource: 'EMR', owner: 'Bob' })).granted;

  // The link signs in, and its secret leaves the address bar.
  await page.goto(server.link);
  await verdict('Denied');
  expect(page.url()).toBe(`${server.origin}/`);

  // The first scene, as what-ifs typed on the keyboard.
  await type('Jane: location address', 'EmergencyRoom');
  await shows('What-if · live: denied');
  await verdict('Denied');
  await type('Bob: health status', 'Critical');
  await verdict('Granted');
  expect(await isGrantedLive()).toBe(false);
  await type('Jane: location address', 'GeneralWard');
  await verdict('Denied');

  // Saved for real, then flipped by a change from elsewhere.
  await button('Bob turns critical').click();
  await verdict('Granted');
  await button('Save 2 changes').click();
  await shows('Saved 2 changes');
  expect(await isGrantedLive()).toBe(true);
  await elsewhere('PATCH', '/context', { Jane: { locationAddress: 'GeneralWard' } });
  await verdict('Denied');

  // Labels are text, wherever they appear.
  await page.getByRole('heading', { name: HOSTILE }).waitFor();
  await type('Owner', 'Mallory');
  await page.getByRole('group', { name: HOSTILE }).waitFor();

  await visit('Query');
  await page.getByRole('textbox', { name: 'Query' }).fill('SELECT ?label { :Mallory rdfs:label ?label }');
  await page.keyboard.press('Control+Enter');
  expect(await page.getByRole('cell').textContent()).toBe(HOSTILE);
  expect(await page.evaluate(() => [window.hacked, document.querySelectorAll('main :is(script, img)').length])).toEqual(
    [undefined, 0],
  );

  await visit('Audit');
  await page.getByLabel('Show').selectOption('Granted');
  await shows('Jane · Write · EMR of Bob');

  await visit('Policies');
  await button('Emergency doctor').click();
  await page.getByRole('heading', { name: 'dailyRecords' }).waitFor({ state: 'hidden' });
  await page.getByRole('heading', { name: 'gpInEmergencyRoom' }).waitFor();
  await button('Show the case').first().click();
  await shows('Denial · applies');

  await page.setViewportSize({ width: 360, height: 700 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(faults).toEqual([]);

  server.child.kill('SIGTERM');
  await once(server.child, 'exit');
  await shows('this page reconnects');
  expect(server.output()).not.toContain(KEY);
  expect(readdirSync(server.cwd)).toEqual(['extra.ttl']);
});
