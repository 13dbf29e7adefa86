import { xsdLiteral } from '../../../rdf/datatypes.js';
import { literal } from '../../../rdf/terms.js';
import type { GroundTerm } from '../../rule.js';
import { composite, type Definitions, operation } from './definition.js';
import { iris } from './libraries.js';
import { spelling, textOf } from './strings.js';

/** After https://www.rfc-editor.org/rfc/rfc3986#appendix-B, with the port apart from the host. */
const PARTS = /^(?:([^:/?#]+):)?(?:\/\/([^/?#]*?)(?::(\d*))?(?=[/?#]|$))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s;
const ABSOLUTE = /^[a-z][a-z\d+.-]*:/i;

const uriOf = (term: GroundTerm): string | undefined => (term.termType === 'NamedNode' ? term.value : textOf(term));

function resolve(relative: string, base: string): string | undefined {
  if (ABSOLUTE.test(relative)) return relative;
  if (!ABSOLUTE.test(base)) return undefined;
  // XPath allows no fragment in the base, which leaves room for the usual meaning of a namespace.
  if (base.endsWith('#') && !relative.includes('#')) return base + relative;
  try {
    return iris().resolve(relative, base);
  } catch {
    return undefined;
  }
}

export const URIS: Definitions = {
  resolveURI: operation([3, 3], (terms) => {
    const [relative, base] = terms.map(uriOf);
    const uri = relative !== undefined && base !== undefined && resolve(relative, base);
    return uri ? xsdLiteral(uri, 'anyURI') : undefined;
  }),
  anyURI: composite(
    [7, 7],
    (parts) => {
      const [scheme, host, port, path = '', query, fragment] = parts.map(spelling);
      const authority = host && `//${host}${port && `:${port}`}${/^[^/]/.test(path) ? '/' : ''}`;
      const uri = [scheme && `${scheme}:`, authority, path, query && `?${query}`, fragment && `#${fragment}`];
      return xsdLiteral(uri.join(''), 'anyURI');
    },
    (whole) => {
      const uri = uriOf(whole);
      return uri === undefined
        ? undefined
        : PARTS.exec(uri)
            ?.slice(1)
            .map((part) => literal(part ?? ''));
    },
    (given, found) => spelling(given) === found.value,
  ),
};
