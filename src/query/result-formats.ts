import type { Term } from '@rdfjs/types';
import { XSD } from '../rdf/namespaces.js';
import { type Prefixes, showTerm } from '../rdf/terms.js';
import { termText } from '../rdf/write/ntriples.js';
import { blankLabeller } from '../rdf/write/writer.js';
import type { AskResult, SelectResult } from './result.js';
import { writeCsv, writeTable } from './tabular.js';

export type ResultFormat = 'table' | 'csv' | 'tsv' | 'json';

type Label = (node: Term) => string;

/**
 * Writes the answer to SELECT or ASK. CSV and TSV follow https://www.w3.org/TR/sparql11-results-csv-tsv/,
 * and JSON https://www.w3.org/TR/sparql11-results-json/.
 */
export function formatResult(result: SelectResult | AskResult, format: ResultFormat, prefixes: Prefixes = {}): string {
  if (result.type === 'ask') return format === 'json' ? json({ head: {}, boolean: result.value }) : `${result.value}\n`;

  const { columns, rows } = result;
  const label = blankLabeller();
  const cells = (spell: (term: Term) => string): string[][] =>
    rows.map((row) => columns.map((column) => (Object.hasOwn(row, column) ? spell(row[column] as Term) : '')));
  const inTurtle = (term: Term, names: Prefixes): string =>
    term.termType === 'BlankNode' ? termText(term, label) : showTerm(term, names);

  switch (format) {
    case 'table':
      return writeTable(
        columns,
        cells((term) => inTurtle(term, prefixes)),
      );
    case 'csv':
      return writeCsv(
        columns,
        cells((term) => (isPlain(term) ? term.value : termText(term, label))),
      );
    case 'tsv':
      return [
        columns.map((column) => `?${column.replace(/[^\p{L}\p{M}\p{N}_]/gu, '_')}`),
        ...cells((term) => inTurtle(term, {})),
      ]
        .map((row) => `${row.join('\t')}\n`)
        .join('');
    case 'json': {
      const bindings = rows.map((row) =>
        Object.fromEntries(Object.entries(row).map(([column, term]) => [column, jsonTerm(term, label)])),
      );
      return json({ head: { vars: columns }, results: { bindings } });
    }
  }
}

function isPlain(term: Term): boolean {
  return term.termType === 'NamedNode' || term.termType === 'Literal';
}

function jsonTerm(term: Term, label: Label): object {
  switch (term.termType) {
    case 'BlankNode':
      return { type: 'bnode', value: label(term) };
    case 'Literal': {
      const literal = { type: 'literal', value: term.value };
      if (term.language) return { ...literal, 'xml:lang': term.language };
      return term.datatype.value === `${XSD}string` ? literal : { ...literal, datatype: term.datatype.value };
    }
    case 'Quad': {
      const [subject, predicate, object] = [term.subject, term.predicate, term.object].map((part) =>
        jsonTerm(part, label),
      );
      return { type: 'triple', value: { subject, predicate, object } };
    }
    default:
      return { type: 'uri', value: term.value };
  }
}

function json(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
