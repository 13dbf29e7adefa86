import type { Clash } from '../rules/rule.js';
import { instantiate } from './compile.js';
import type { Dictionary } from './dictionary.js';
import type { Frame } from './join.js';

/** The clash that a match of a rule without a conclusion stands for. */
export function clashOf({ rule, bindings }: Frame, dictionary: Dictionary): Clash {
  return { rule: rule.source.name, facts: rule.body.map((atom) => dictionary.decode(instantiate(atom, bindings))) };
}
