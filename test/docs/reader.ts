import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect } from 'vitest';
import { packageFile } from '../../src/base/package-files.js';
import { COMMAND } from '../support/command.js';
import { tempFolder } from '../support/temp-folder.js';
import type { Block } from './markdown.js';

const MANIFEST = packageFile('package.json');
/** The real `npx` is slow, and would go to the network for a misspelt name. */
const SHELL_PRELUDE = 'exec 2>&1; caac() { "$NODE" "$CAAC" "$@"; }; npx() { [ "$1" = caac ] && "$@"; }';
/** Prints a command as a terminal would echo it, and keeps `$?` for it to read. */
const ECHO = String.raw`show() { set -- "$?" "$1"; printf '$ %s\n' "$2"; return "$1"; }`;

/**
 * Does what a page tells its reader to do, in an empty folder where caac is installed.
 *
 * | Block | What is done |
 * |---|---|
 * | any, after "Save ... as `FILE`:" or "Add ... to `FILE`:" | It is written to the file, or to its end |
 * | `diff`, after "... in `FILE`:" | The file is changed so |
 * | `console` | Commands follow `$ `, and must print what stands below them, standard error included |
 * | `sh` | `npm ci` and npm scripts, which must exist and are not run |
 * | `ts`, `js` | It must run, and print what a `text` block right after it shows |
 *
 * Any other block is an error.
 */
export class Reader {
  readonly #folder = tempFolder();

  constructor() {
    symlinkSync(dirname(MANIFEST), this.#place('node_modules/caac'));
  }

  follow(blocks: readonly Block[]): void {
    expect(blocks, 'the blocks of the page').not.toEqual([]);
    const queue = [...blocks];
    for (let block = queue.shift(); block; block = queue.shift()) {
      const { language, lead, text, line } = block;
      const where = `the block at line ${line}`;
      const [saved, extended, changed] = [
        /\bsave [^.`]*\bas `([^`]+)`:$/i,
        /\badd [^.`]*\b(?:to|of) `([^`]+)`:$/i,
        /\bin `([^`]+)`:$/i,
      ].map((pattern) => pattern.exec(lead)?.[1]);
      if (saved) writeFileSync(this.#place(saved), text);
      else if (extended) appendFileSync(this.#place(extended), `\n${text}`);
      else if (changed && language === 'diff') this.#patch(changed, text, where);
      else if (language === 'console') this.#type(text, where);
      else if (language === 'sh') checkNpmCommands(text, where);
      else if (language === 'ts' || language === 'js') {
        const printed = this.#runSample(text, language, where);
        const isOutput = queue[0]?.language === 'text' && !queue[0].lead.endsWith('`:');
        if (isOutput) expect(printed, where).toBe(queue.shift()?.text);
      } else throw new Error(`${where} is neither a file to save nor something to run`);
    }
  }

  #patch(file: string, diff: string, where: string): void {
    const [before = '', after = ''] = [/^\+.*\n/gm, /^-.*\n/gm].map((others) =>
      diff.replace(others, '').replace(/^[-+ ]/gm, ''),
    );
    const parts = readFileSync(this.#place(file), 'utf8').split(before);
    expect(parts.length - 1, `how often ${file} has the lines of ${where}`).toBe(1);
    writeFileSync(this.#place(file), parts.join(after));
  }

  #type(transcript: string, where: string): void {
    const commands = [...transcript.matchAll(/^\$ ((?:.*\\\n)*.*)/gm)].map(([, command = '']) => command);
    const script = commands.flatMap((command) => [`show '${command.replaceAll("'", "'\\''")}'`, command]);
    const { stdout } = this.#spawn('sh', ['-c', [SHELL_PRELUDE, ECHO, ...script].join('\n')]);
    // A page cannot show the carriage returns of CSV.
    expect(stdout.replaceAll('\r\n', '\n'), where).toBe(transcript);
  }

  #runSample(source: string, loader: 'ts' | 'js', where: string): string {
    writeFileSync(this.#place('sample.mjs'), transformSync(source, { loader }).code);
    const { status, stdout, stderr } = this.#spawn(process.execPath, ['sample.mjs']);
    expect({ status, stderr }, where).toEqual({ status: 0, stderr: '' });
    return stdout;
  }

  #spawn(program: string, args: readonly string[]) {
    const env = { PATH: process.env.PATH, NODE: process.execPath, CAAC: COMMAND };
    const result = spawnSync(program, args, { cwd: this.#folder, env, encoding: 'utf8', timeout: 120_000 });
    if (result.error) throw result.error;
    return result;
  }

  #place(file: string): string {
    const path = join(this.#folder, file);
    mkdirSync(dirname(path), { recursive: true });
    return path;
  }
}

function checkNpmCommands(text: string, where: string): void {
  const scripts = Object.keys(JSON.parse(readFileSync(MANIFEST, 'utf8')).scripts);
  const commands = text.replace(/(?:^|\s)#.*/g, '').split(/&&|\n/);
  for (const command of commands.map((each) => each.trim()).filter((each) => each !== '' && each !== 'npm ci')) {
    const [, short, named] = /^npm (?:(start|test)|run (\S+))(?: -- .*)?$/.exec(command) ?? [];
    if (!short && !named) throw new Error(`${where} has \`${command}\`, which belongs in a \`console\` block`);
    expect(scripts, where).toContain(short ?? named);
  }
}
