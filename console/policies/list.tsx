import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { PolicyKind, PolicyPage, PolicyRow } from '../data/api.js';
import { useRemote } from '../data/remote.js';
import { Pager } from '../ui/pager.js';
import { Empty, Loaded } from '../ui/states.js';

const PAGE = 25;

const KINDS: Readonly<Record<PolicyKind, { filter: string; tag: string; tone: string; verb: string }>> = {
  assigns: { filter: 'Role assignments', tag: 'Role', tone: '', verb: 'plays' },
  grants: { filter: 'Grants', tag: 'Grant', tone: 'is-true', verb: 'may' },
  denies: { filter: 'Denials', tag: 'Denial', tone: 'is-false', verb: 'may not' },
};

interface Props {
  readonly version: string;
  readonly search: string;
  onSearch(text: string): void;
}

export function PolicyList({ version, search, onSearch }: Props): JSX.Element {
  const [kind, setKind] = useState('');
  const [offset, setOffset] = useState(0);
  useEffect(() => setOffset(0), [search, kind]);
  const query = { text: search, kind, offset, limit: PAGE };
  const remote = useRemote<PolicyPage>({ path: 'console/policies', query }, { version, delay: search ? 120 : 0 });
  return (
    <section class="card" aria-label="Policies">
      <header class="bar">
        <h2>Policies</h2>
        <input
          type="search"
          aria-label="Search policies"
          placeholder="Search names, roles, records and conditions"
          value={search}
          onInput={(event) => onSearch(event.currentTarget.value)}
        />
        <select aria-label="Kind of policy" value={kind} onChange={(event) => setKind(event.currentTarget.value)}>
          <option value="">All kinds</option>
          {Object.entries(KINDS).map(([name, { filter }]) => (
            <option key={name} value={name}>
              {filter}
            </option>
          ))}
        </select>
      </header>
      <Loaded remote={remote} waiting="Reading the policies…">
        {({ rows, total }) =>
          total === 0 ? (
            <Empty title="No policies">
              {search || kind ? 'Try fewer words, or another kind.' : 'Add some to the files. The server reloads them.'}
            </Empty>
          ) : (
            <>
              <ul class="rows">
                {rows.map((row) => (
                  <Policy key={row.id} row={row} />
                ))}
              </ul>
              <Pager offset={offset} size={PAGE} total={total} onMove={setOffset} />
            </>
          )
        }
      </Loaded>
    </section>
  );
}

function Policy({ row: { id, label, comment, kind, who, what, condition } }: { row: PolicyRow }): JSX.Element {
  const { tag, tone, verb } = KINDS[kind];
  return (
    <li class="policy">
      <div>
        <h3 title={id}>{label}</h3>
        <span class={`tag ${tone}`}>{tag}</span>
      </div>
      <div>
        <p>
          {who} <span class="muted">{verb}</span> {what}
        </p>
        {condition && (
          <p>
            <span class="muted">when</span> <code>{condition}</code>
          </p>
        )}
        {comment && <p class="muted">{comment}</p>}
      </div>
    </li>
  );
}
