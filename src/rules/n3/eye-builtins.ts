import type { Problem } from '../../base/problem.js';
import { didYouMean } from '../../base/suggest.js';
import { LIST, LOG, MATH, STRING, SWAP } from '../namespaces.js';

const EULER = 'http://eulersharp.sourceforge.net/2003/03swap/log-rules#';
const RIF = 'http://www.w3.org/2007/rif-builtin-';

const names = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

/**
 * The built-ins of EYE 21 that rules may use. EYE takes any other name for an ordinary property, so a typo would
 * quietly switch its rule off. Left out are those that reach outside the input (files, the network, the shell, Prolog,
 * the clock, chance) or retract facts, and those that EYE's restricted mode, in which caac runs it, never matches.
 */
const ALLOWED: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  [
    LOG,
    names(`bound call callNotBind callWithDisjunction callWithOptional collectAllIn conjunction copy dtlit equalTo
      forAllIn hasPrefix ifThenElseIn implies includes includesNotBind isImpliedBy isomorphic langlit localN3String
      localName n3String namespace notEqualTo notIncludes notIsomorphic racine rawType repeat skolem uri
      Formula Literal LabeledBlankNode UnlabeledBlankNode SkolemIRI Other`),
  ],
  [
    MATH,
    names(`absoluteValue acos acosh asin asinh atan atan2 atanh ceiling cos cosh degrees difference equalTo
      exponentiation floor greaterThan integerQuotient lessThan logarithm max memberCount min negation notEqualTo
      notGreaterThan notLessThan product quotient radians remainder rounded roundedTo sin sinh sum tan tanh`),
  ],
  [
    STRING,
    names(`capitalize concatenation contains containsIgnoringCase containsRoughly endsWith equalIgnoringCase format
      greaterThan join length lessThan lowerCase matches notContainsRoughly notEqualIgnoringCase notGreaterThan
      notLessThan notMatches replace replaceAll scrape scrapeAll search startsWith substring upperCase`),
  ],
  [
    LIST,
    names(`append first firstRest in intersection isList iterate last length map member memberAt multisetEqualTo
      multisetNotEqualTo notMember permutation remove removeAt removeDuplicates rest reverse select setEqualTo
      setNotEqualTo sort unique`),
  ],
  [`${SWAP}graph#`, names('difference intersection length list member notMember renameBlanks statement union')],
  [`${SWAP}time#`, names('day month year')],
  [`${SWAP}crypto#`, names('md5 sha sha256 sha512')],
]);

/** Whether the IRI lies in a namespace of built-ins. */
export function isBuiltinIri(iri: string): boolean {
  return iri.startsWith(SWAP) || iri.startsWith(EULER) || iri.startsWith(RIF);
}

/** What is wrong with using this IRI in a rule, if anything. */
export function builtinFault(iri: string): Pick<Problem, 'message' | 'hint'> | undefined {
  if (!isBuiltinIri(iri)) return undefined;
  const namespace = iri.slice(0, iri.indexOf('#') + 1);
  const name = iri.slice(namespace.length);
  const allowed = ALLOWED.get(namespace);
  if (allowed?.has(name)) return undefined;
  if (!iri.startsWith(SWAP)) {
    return {
      message: `uses the built-in \`${name}\` of <${namespace}>, which EYE switches off in the restricted mode that caac uses`,
      hint: 'use those of `swrlb:`, `math:`, `string:`, `list:` or `log:`',
    };
  }
  return {
    message: `uses the unknown or forbidden built-in \`${name}\` of <${namespace}>`,
    hint:
      didYouMean(name, allowed ?? []) ??
      'rules cannot read files, the network or the clock, run programs, or retract facts',
  };
}
