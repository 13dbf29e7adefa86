import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { AuditRecord } from '../src/service/audit/record.js';
import type { Named, Overview, Question, SearchKind } from './data/api.js';
import { useRemote } from './data/remote.js';
import { Combobox } from './ui/combobox.js';
import { instantIn, shortName } from './ui/format.js';
import { Icon } from './ui/icon.js';
import { Empty, Loaded, Words } from './ui/states.js';

const LIMIT = 100;
/** Decisions do not move the server's version, so the list asks again this often. */
const REFRESH = 3000;

const NAMES: readonly (readonly [filter: SearchKind, label: string])[] = [
  ['user', 'User'],
  ['resource', 'Record'],
  ['owner', 'Owner'],
];

const SHOW: Readonly<Record<string, Pick<Partial<AuditRecord>, 'kind' | 'outcome'>>> = {
  Everything: {},
  Granted: { outcome: 'granted' },
  Denied: { outcome: 'denied' },
  Searches: { kind: 'search' },
  'Context changes': { kind: 'change' },
  'Policy loads': { kind: 'policies' },
};

interface Props {
  readonly overview: Overview;
  onOpen(request: Question['request']): void;
}

export function AuditView({ overview: { version }, onOpen }: Props): JSX.Element {
  const [names, setNames] = useState<Record<string, Named>>({});
  const [show, setShow] = useState('Everything');
  const [times, setTimes] = useState<Record<string, string | undefined>>({});
  const ids = Object.fromEntries(Object.entries(names).map(([filter, { id }]) => [filter, id]));
  const filters = { ...ids, ...SHOW[show], ...times };
  const remote = useRemote<AuditRecord[]>({ path: 'console/audit', query: { ...filters, limit: LIMIT } }, { version });
  useEffect(() => {
    const timer = setInterval(() => document.hidden || remote.refresh(), REFRESH);
    return () => clearInterval(timer);
  }, []);

  return (
    <div class="stack">
      <section class="filters" aria-label="Filters">
        {NAMES.map(([filter, label]) => (
          <div class="field" key={filter}>
            <span aria-hidden="true">{label}</span>
            <Combobox
              label={label}
              placeholder="Any"
              source={filter}
              shown={names[filter]?.label ?? ''}
              onChoose={(choice) => setNames({ ...names, [filter]: choice })}
            />
          </div>
        ))}
        <label class="field">
          <span>Show</span>
          <select value={show} onChange={(event) => setShow(event.currentTarget.value)}>
            {Object.keys(SHOW).map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
        {['Since', 'Until'].map((label) => (
          <label class="field" key={label}>
            <span>{label}</span>
            <input
              type="datetime-local"
              max="9999-12-31T23:59"
              onChange={(event) => setTimes({ ...times, [label.toLowerCase()]: instantIn(event.currentTarget.value) })}
            />
          </label>
        ))}
      </section>
      <section class="card" aria-label="Records">
        <Loaded remote={remote} waiting="Reading the audit log…">
          {(records) => (
            <>
              <ul class="rows">
                {records.map((record, index) => (
                  <Entry key={records.length - index} record={record} onOpen={onOpen} />
                ))}
              </ul>
              {records.length === LIMIT && (
                <p class="pager">These are the newest {LIMIT}. Set “Until” to see older ones.</p>
              )}
              {Object.values(filters).some(Boolean)
                ? records.length === 0 && <Empty title="Nothing matches">Clear a filter, or widen the time.</Empty>
                : !records.some(({ kind }) => kind === 'decision') &&
                  records.length < LIMIT && (
                    <Empty title="No decisions yet">
                      They appear as applications ask for them. To try it, use “Send as a real request” under{' '}
                      <a href="#/decide">Decide</a>.
                    </Empty>
                  )}
            </>
          )}
        </Loaded>
      </section>
    </div>
  );
}

function Entry({ record, onOpen }: { record: AuditRecord } & Pick<Props, 'onOpen'>): JSX.Element {
  const { time, kind, outcome, reason, policy, detail } = record;
  const truth = outcome === 'granted' ? 'true' : outcome === 'denied' || outcome === 'refused' ? 'false' : undefined;
  const why = policy ? `by ${shortName(policy)}` : (detail ?? (reason === 'no-grant' ? 'no policy grants it' : reason));
  const request = kind === 'decision' || kind === 'watch' ? replayable(record) : undefined;
  return (
    <li class="entry">
      <time dateTime={time} title={time}>
        {new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' })}
      </time>
      <span class={`tag ${truth ? `is-${truth}` : ''}`}>
        {truth && <Icon name={truth} />}
        {outcome}
      </span>
      <p>
        {summary(record)} <span class="muted">{why && <Words text={why} />}</span>
      </p>
      {request && (
        <button
          type="button"
          class="quiet"
          title="Under the present policies and context"
          onClick={() => onOpen(request)}
        >
          Explain now
        </button>
      )}
    </li>
  );
}

/** The request, by the IRIs that its names then had. */
function replayable(record: AuditRecord): Question['request'] | undefined {
  const given: Partial<Question['request']> = typeof record.request === 'object' ? { ...record.request } : {};
  const { user = given.user, action = given.action, resource = given.resource, owner = given.owner } = record;
  if (typeof user !== 'string' || typeof action !== 'string' || typeof resource !== 'string') return undefined;
  return { ...given, user, action, resource, owner };
}

function summary(record: AuditRecord): string {
  const { kind, changed = [] } = record;
  if (kind === 'policies') return 'Policies loaded';
  if (kind === 'gap') return 'Denials that could not be recorded';
  if (kind === 'change')
    return `Context${changed.length > 0 ? ` of ${changed.slice(0, 8).map(shortName).join(', ')}` : ''}${changed.length > 8 ? ' and others' : ''}`;
  const parties = replayable(record) ?? record;
  const [user, action, resource, owner] = [parties.user, parties.action, parties.resource, parties.owner].map(
    (id) => id && shortName(id),
  );
  const request = `${user ?? 'who'} · ${action ?? 'what action'} · ${resource ?? 'which record'}${owner ? ` of ${owner}` : ''}`;
  return kind === 'decision' ? request : `${kind === 'watch' ? 'Watch' : 'Search'}: ${request}`;
}
