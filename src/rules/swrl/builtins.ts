import { didYouMean } from '../../base/suggest.js';
import { SWRL_PREFIXES, SWRLB, SWRLM } from '../../rdf/swrl/vocabulary.js';
import { shortenIri } from '../../rdf/terms.js';
import { AUX } from '../namespaces.js';
import type { Builtin } from '../rule.js';
import { type Definition, type Definitions, MANY, type Scope } from './builtins/definition.js';
import { SWRLM_MATH } from './builtins/formula.js';
import { CELLS, LISTS } from './builtins/lists.js';
import { LOGIC } from './builtins/logic.js';
import { MATH } from './builtins/math.js';
import { STRINGS } from './builtins/strings.js';
import { TIME } from './builtins/time.js';
import { URIS } from './builtins/uris.js';
import { RuleFault } from './fault.js';

const inNamespace = (namespace: string, definitions: Definitions): [string, Definition][] =>
  Object.entries(definitions).map(([name, definition]) => [namespace + name, definition]);

const DEFINITIONS: ReadonlyMap<string, Definition> = new Map([
  ...inNamespace(SWRLB, { ...LOGIC, ...MATH, ...STRINGS, ...TIME, ...URIS, ...LISTS }),
  ...inNamespace(SWRLM, SWRLM_MATH),
]);

const nameOf = (iri: string): string => shortenIri(iri, SWRL_PREFIXES);

/**
 * The built-in with this IRI, for one call of it. Its `solve` throws a `RuleFault` on reaching a limit.
 * @throws RuleFault if there is no such built-in, or it cannot take these arguments.
 */
export function swrlBuiltin(written: string, arity: number, scope: Scope = {}): Builtin {
  // The SWRL submission spells these both with and without the `s`.
  const iri = written.replace(/(#(?:multiply|divide)\w+Duration)s$/, '$1');
  const definition = DEFINITIONS.get(iri);
  const name = nameOf(iri);
  if (!definition) {
    const isTypo = iri.startsWith(SWRLB) || iri.startsWith(SWRLM);
    const hint = isTypo ? didYouMean(name, [...DEFINITIONS.keys()].map(nameOf)) : undefined;
    throw new RuleFault(`uses the unknown built-in \`${name}\``, hint ?? 'caac has those of `swrlb:` and `swrlm:`');
  }
  const [min, max] = definition.arity;
  if (arity < min || arity > max) {
    const wanted = max === MANY ? `at least ${min}` : [...new Set([min, max])].join(' or ');
    const hint = definition.isTest ? undefined : 'the result comes first';
    throw new RuleFault(`gives \`${name}\` ${arity} argument${arity === 1 ? '' : 's'}, but it takes ${wanted}`, hint);
  }
  definition.check?.(scope.args?.map((arg) => (arg.termType === 'Variable' ? undefined : arg)) ?? [], scope);
  return toBuiltin(iri, definition, scope);
}

export const LIST_CELLS: Builtin = toBuiltin(`${AUX}cells`, CELLS, {});

export function isTest(iri: string): boolean {
  return DEFINITIONS.get(iri)?.isTest === true;
}

/** In N3, a test of two arguments is `a name b`, a function `(inputs) name result`, and splitting `whole nameParts (parts)`. */
export function toBuiltin(iri: string, definition: Definition, scope: Scope): Builtin {
  return {
    name: nameOf(iri),
    isForeignToEye: true,
    canRun: definition.canRun,
    holds: definition.holds,
    solve: (args) => definition.solve(args, scope),
    toN3: ([first, ...rest], known) => {
      if (definition.isTest) return `${first} <${iri}> ${rest.length === 1 ? rest[0] : `(${rest.join(' ')})`} .`;
      if (known.slice(1).every(Boolean)) return `(${rest.join(' ')}) <${iri}> ${first} .`;
      return `${first} <${AUX}${iri.slice(iri.indexOf('#') + 1)}Parts> (${rest.join(' ')}) .`;
    },
  };
}
