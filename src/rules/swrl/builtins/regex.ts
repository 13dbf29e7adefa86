import type { Context, Script } from 'node:vm';
import { DEFAULT_REGEX_TIME_LIMIT } from '../../../base/engine-options.js';
import { RuleFault } from '../fault.js';
import type { Scope } from './definition.js';
import { re2, vm } from './libraries.js';
import { translateRegex } from './regex-syntax.js';

export interface Match {
  readonly start: number;
  /** The whole match, then each group. */
  readonly groups: readonly string[];
}

export interface Regex {
  test(text: string, scope: Scope): boolean;
  matches(text: string, scope: Scope): Match[];
}

/** Patterns can come from data, so only so many are kept. */
const CACHE_SIZE = 500;
const compiled = new Map<string, Regex>();

/**
 * Patterns run on RE2, in time linear in the text. The few that it cannot run, such as those with back-references,
 * run on JavaScript's engine under a time limit.
 */
export function regexOf(pattern: string, flags = '', isAnchored = false): Regex {
  const key = `${isAnchored} ${flags}/${pattern}`;
  let regex = compiled.get(key);
  if (regex) return regex;
  if (!/^[smixq]*$/.test(flags))
    throw new RuleFault(`has the unknown flags \`${flags}\``, 'use `s`, `m`, `i`, `x` or `q`');
  const translated = translateRegex(pattern, flags);
  const source = isAnchored ? `^(?:${translated})$` : translated;
  const modes = ['i', 'm'].filter((mode) => flags.includes(mode)).join('');
  regex = linear(source, modes) ?? backtracking(source, modes, pattern);
  if (compiled.size >= CACHE_SIZE) compiled.clear();
  compiled.set(key, regex);
  return regex;
}

function linear(source: string, modes: string): Regex | undefined {
  let program: ReturnType<ReturnType<typeof re2>['compile']>;
  try {
    program = re2().compile(modes ? `(?${modes})${source}` : source);
  } catch {
    return undefined;
  }
  return {
    test: (text) => program.test(text),
    matches: (text) => {
      const found: Match[] = [];
      for (const matcher = program.matcher(text); matcher.find(); ) {
        const groups = Array.from({ length: matcher.groupCount() + 1 }, (_, index) => matcher.group(index) ?? '');
        found.push({ start: matcher.start(), groups });
      }
      return found;
    },
  };
}

let timer: { readonly script: Script; readonly context: Context } | undefined;

function backtracking(source: string, modes: string, pattern: string): Regex {
  let regex: RegExp;
  try {
    regex = new RegExp(source, `gu${modes}`);
  } catch (error) {
    throw new RuleFault(
      `has the invalid regular expression \`${pattern}\``,
      String(error).split(': ').at(-1)?.toLowerCase(),
    );
  }
  const limited = <T>(work: () => T, { regexTimeLimit = DEFAULT_REGEX_TIME_LIMIT }: Scope): T => {
    timer ??= { script: new (vm().Script)('work()'), context: vm().createContext() };
    timer.context.work = work;
    try {
      return timer.script.runInContext(timer.context, { timeout: Math.min(Math.ceil(regexTimeLimit * 1000), 2 ** 31) });
    } catch {
      const hint = 'write it without back-references, look-around or class subtraction, or raise --regex-time-limit';
      throw new RuleFault(`ran the regular expression \`${pattern}\` for more than ${regexTimeLimit} s`, hint);
    }
  };
  return {
    test: (text, scope) => limited(() => text.search(regex) >= 0, scope),
    matches: (text, scope) =>
      limited(() => [...text.matchAll(regex)], scope).map((match) => ({
        start: match.index,
        groups: Array.from(match, (group) => group ?? ''),
      })),
  };
}
