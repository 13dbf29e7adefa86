import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Overview, ReadyQuery } from '../data/api.js';
import { useRemote } from '../data/remote.js';
import { useKept } from '../data/route.js';
import { Empty, Loaded, Loading } from '../ui/states.js';
import { ACCEPT, type QueryAnswer, readAnswer } from './answer.js';
import { Results } from './results.js';

export function QueryView({ overview: { prefixes } }: { overview: Overview }): JSX.Element {
  const ready = useRemote<ReadyQuery[]>({ path: 'console/queries' }).data ?? [];
  const [draft, setDraft] = useKept<string | undefined>('query', undefined);
  const text = draft ?? ready[0]?.text ?? '';
  // Each run is a call of its own, even with the same text.
  const [run, setRun] = useState<{ text: string; number: number }>();
  const headers = { accept: ACCEPT, 'content-type': 'application/sparql-query' };
  const wanted = run && { path: 'sparql', method: 'POST' as const, headers, body: run.text, attempt: run.number };
  const remote = useRemote<QueryAnswer>(wanted && { ...wanted, read: readAnswer });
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
          <h2>The paper’s queries</h2>
          {ready.map(({ name, language, text: query }) => (
            <button
              type="button"
              class="pill"
              key={name + language}
              aria-pressed={query === text}
              onClick={() => start(query)}
            >
              {name} <small>{language}</small>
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
            {(answer) => <Results answer={answer} prefixes={prefixes} />}
          </Loaded>
        )}
      </section>
    </div>
  );
}
