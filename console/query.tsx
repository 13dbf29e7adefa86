import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ReadyQuery, Table } from './data/api.js';
import { useRemote } from './data/remote.js';
import { useKept } from './data/route.js';
import { Pager } from './ui/pager.js';
import { count, Empty, Loaded, Loading, sentence } from './ui/states.js';

const PAGE = 50;

export function QueryView(): JSX.Element {
  const ready = useRemote<ReadyQuery[]>({ path: 'console/queries' }).data ?? [];
  const [draft, setDraft] = useKept<string | undefined>('query', undefined);
  const text = draft ?? ready[0]?.text ?? '';
  // Each run is a call of its own, even with the same text.
  const [run, setRun] = useState<{ text: string; number: number }>();
  const remote = useRemote<Table>(run && { path: 'console/query', method: 'POST', body: run });
  const start = (query: string): void => {
    setDraft(query);
    setRun({ text: query, number: (run?.number ?? 0) + 1 });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) start(text);
  };
  return (
    <div class="stack">
      <section class="card editor" aria-label="Editor">
        <header class="bar">
          <h2>Ready to run</h2>
          {ready.map(({ name, text: query }) => (
            <button type="button" class="pill" key={name} aria-pressed={query === text} onClick={() => start(query)}>
              {sentence(name).slice(0, -1)}
            </button>
          ))}
        </header>
        <textarea
          aria-label="Query"
          placeholder="SELECT ?role WHERE { ?role a caac:Role }"
          spellcheck={false}
          autocapitalize="off"
          wrap="off"
          rows={Math.min(Math.max(text.split('\n').length, 8), 18)}
          value={text}
          onInput={(event) => setDraft(event.currentTarget.value)}
          onKeyDown={onKeyDown}
        />
        <footer class="bar">
          <button type="button" class="primary" onClick={() => start(text)}>
            Run
          </button>
          <p class="muted">
            SPARQL or SQWRL, over the live facts and all that follows from them. <kbd>Ctrl</kbd> <kbd>Enter</kbd> runs
            it.
          </p>
        </footer>
      </section>
      <section class="card" aria-label="Results">
        {!run && <Empty title="No results yet">Choose a query above or write your own, then run it.</Empty>}
        {remote.isLoading && <Loading>Running. The first query after a change waits for the reasoner…</Loading>}
        {run && !remote.isLoading && (
          <Loaded remote={remote} waiting="Running…">
            {(table) => <Results table={table} />}
          </Loaded>
        )}
      </section>
    </div>
  );
}

function Results({ table: { columns, rows, total } }: { table: Table }): JSX.Element {
  const [offset, setOffset] = useState(0);
  if (total === 0)
    return <Empty title="No rows">The query ran, and nothing matches it. Try leaving out a pattern.</Empty>;
  return (
    <>
      <header class="bar">
        <h2 role="status">{count(total, 'row')}</h2>
        {total > rows.length && (
          <p class="muted">Only the first {count(rows.length, 'row')} are shown. /sparql gives them all.</p>
        )}
      </header>
      <div class="scroller">
        <table>
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column}>{column}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(offset, offset + PAGE).map((row, index) => (
              <tr key={index}>
                {row.map((cell, column) => (
                  <td key={column} title={cell?.id}>
                    {cell?.name ? <code>{cell.name}</code> : cell?.label}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Pager offset={offset} size={PAGE} total={rows.length} onMove={setOffset} />
    </>
  );
}
