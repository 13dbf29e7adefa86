import type { Term } from '@rdfjs/types';
import type { AskResult, SelectResult } from '../../query/result.js';
import { XSD } from '../../rdf/namespaces.js';
import { blankLabeller } from '../../rdf/write/writer.js';
import { HttpError } from '../errors.js';

const NOT_XML = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

/** https://www.w3.org/TR/rdf-sparql-XMLres/ */
export function resultsXml(result: SelectResult | AskResult): string {
  const content = result.type === 'ask' ? `<head/><boolean>${result.value}</boolean>` : solutions(result);
  return `<?xml version="1.0"?>\n<sparql xmlns="http://www.w3.org/2005/sparql-results#">${content}</sparql>\n`;
}

function solutions({ columns, rows }: SelectResult): string {
  const label = blankLabeller();
  const head = columns.map((column) => `<variable name="${escaped(column)}"/>`);
  const results = rows.map((row) => {
    const bindings = Object.entries(row).map(
      ([column, term]) => `<binding name="${escaped(column)}">${termXml(term, label)}</binding>`,
    );
    return `<result>${bindings.join('')}</result>\n`;
  });
  return `<head>${head.join('')}</head><results>\n${results.join('')}</results>`;
}

function termXml(term: Term, label: (node: Term) => string): string {
  switch (term.termType) {
    case 'BlankNode':
      return `<bnode>${label(term)}</bnode>`;
    case 'Literal': {
      const { language, datatype, value } = term;
      const typed = datatype.value === `${XSD}string` ? '' : ` datatype="${escaped(datatype.value)}"`;
      return `<literal${language ? ` xml:lang="${escaped(language)}"` : typed}>${escaped(value)}</literal>`;
    }
    case 'Quad': {
      const parts = (['subject', 'predicate', 'object'] as const).map(
        (part) => `<${part}>${termXml(term[part], label)}</${part}>`,
      );
      return `<triple>${parts.join('')}</triple>`;
    }
    default:
      return `<uri>${escaped(term.value)}</uri>`;
  }
}

function escaped(text: string): string {
  if (NOT_XML.test(text)) throw new HttpError(406, 'the answer holds a character that XML cannot: ask for JSON');
  return text.replace(/[<>&"\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
