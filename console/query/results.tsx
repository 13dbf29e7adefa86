import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Overview } from '../data/api.js';
import { shortName } from '../ui/format.js';
import { Mark } from '../ui/icon.js';
import { Pager } from '../ui/pager.js';
import { count, Empty } from '../ui/states.js';
import type { QueryAnswer, Solutions, Term } from './answer.js';

const PAGE = 50;
const LINES_A_PAGE = 500;

type Prefixes = Pick<Overview, 'prefixes'>;

export function Results({ answer, prefixes }: { answer: QueryAnswer } & Prefixes): JSX.Element {
  if ('boolean' in answer) {
    return (
      <p class="bar" role="status">
        <Mark truth={answer.boolean ? 'true' : 'false'} /> <strong>{answer.boolean ? 'Yes' : 'No'}</strong>
      </p>
    );
  }
  if ('turtle' in answer ? answer.turtle.trim() === '' : answer.results.bindings.length === 0) {
    return <Empty title="No results">The query ran, and nothing matches it. Try leaving out a pattern.</Empty>;
  }
  return 'turtle' in answer ? <Statements turtle={answer.turtle} /> : <Table solutions={answer} prefixes={prefixes} />;
}

function Statements({ turtle }: { turtle: string }): JSX.Element {
  const [offset, setOffset] = useState(0);
  const lines = turtle.trimEnd().split('\n');
  return (
    <>
      <pre class="scroller">{lines.slice(offset, offset + LINES_A_PAGE).join('\n')}</pre>
      <Pager offset={offset} size={LINES_A_PAGE} total={lines.length} onMove={setOffset} />
    </>
  );
}

function Table({ solutions: { head, results }, prefixes }: { solutions: Solutions } & Prefixes): JSX.Element {
  const [offset, setOffset] = useState(0);
  return (
    <>
      <header class="bar">
        <h2>{count(results.bindings.length, 'row')}</h2>
      </header>
      <div class="scroller">
        <table>
          <thead>
            <tr>
              {head.vars.map((column) => (
                <th key={column}>{column}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {results.bindings.slice(offset, offset + PAGE).map((row, index) => (
              <tr key={index}>
                {head.vars.map((column) => (
                  <td key={column}>{row[column]?.type && <Cell term={row[column]} prefixes={prefixes} />}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Pager offset={offset} size={PAGE} total={results.bindings.length} onMove={setOffset} />
    </>
  );
}

function Cell({ term, prefixes }: { term: Term } & Prefixes): JSX.Element {
  const text = typeof term.value === 'string' ? term.value : JSON.stringify(term.value);
  if (term.type === 'literal') return <span title={term['xml:lang'] ?? term.datatype}>{text}</span>;
  const local = shortName(text);
  const [prefix] = Object.entries(prefixes).find(([, namespace]) => namespace + local === text) ?? [];
  const name = term.type === 'bnode' ? `_:${text}` : prefix === undefined ? text : `${prefix}:${local}`;
  return <code title={text}>{name}</code>;
}
