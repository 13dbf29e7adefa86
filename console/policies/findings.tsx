import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Findings, Question } from '../data/api.js';
import { useRemote } from '../data/remote.js';
import { Mark } from '../ui/icon.js';
import { Pager } from '../ui/pager.js';
import { Loaded, sentence, Words } from '../ui/states.js';

const PAGE = 5;
const TONES = { error: 'is-false', warning: 'is-unknown' };

interface Props {
  readonly version: string;
  onOpen(request: Question['request']): void;
}

export function FindingList({ version, onOpen }: Props): JSX.Element {
  const [offset, setOffset] = useState(0);
  const remote = useRemote<Findings>({ path: 'console/findings', query: { offset, limit: PAGE } }, { version });
  return (
    <section class="card" aria-label="Findings">
      <header class="bar">
        <h2>Findings</h2>
        <p class="muted">
          <Words text="What `caac check` finds, over every possible context." />
        </p>
      </header>
      <Loaded remote={remote} waiting="Checking the policies. Thousands of them can take a minute…">
        {({ rows, total }) => (
          <>
            <ul class="rows">
              {total === 0 && (
                <li class="clean">
                  <Mark truth="true" /> Nothing found: no conflicts, and no policy or role without effect.
                </li>
              )}
              {rows.map(({ kind, severity, message, hint, witness }, index) => (
                <li class="finding" key={index}>
                  <span class={`tag ${TONES[severity]}`}>
                    {severity} · {kind}
                  </span>
                  <p>
                    <Words text={sentence(message)} />{' '}
                    {hint && (
                      <span class="muted">
                        <Words text={sentence(hint)} />
                      </span>
                    )}
                  </p>
                  {witness && (
                    <button type="button" onClick={() => onOpen(witness)}>
                      Show the case
                    </button>
                  )}
                </li>
              ))}
            </ul>
            <Pager offset={offset} size={PAGE} total={total} onMove={setOffset} />
          </>
        )}
      </Loaded>
    </section>
  );
}
