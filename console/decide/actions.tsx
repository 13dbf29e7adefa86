import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type Answer, ApiError, call, type Question } from '../data/api.js';
import type { Remote } from '../data/remote.js';
import { count, Notice } from '../ui/states.js';
import { isSupposing, withoutWhatIfs } from './question.js';
import type { Asking } from './view.js';

/** The only things in the console that have an effect on the server. */
export function Actions({ question, onChange, remote }: Asking & { remote: Remote<Answer> }): JSX.Element {
  // The outcome is shown only beside the question that it belongs to.
  const [last, setLast] = useState<{ question: Question; outcome: string | ApiError }>();
  const [isBusy, setBusy] = useState(false);
  const changes = Object.values(remote.data?.update ?? {}).flatMap(Object.keys).length;
  const isReady = !isBusy && !remote.isLoading && !remote.error;

  const act =
    (action: () => Promise<string>, next = question) =>
    async (): Promise<void> => {
      if (!isReady) return;
      setBusy(true);
      try {
        setLast({ question: next, outcome: await action() });
        onChange(next);
      } catch (error) {
        setLast({ question, outcome: ApiError.from(error) });
      }
      setBusy(false);
    };
  const save = async (): Promise<string> => {
    await call({ path: 'context', method: 'PATCH', body: remote.data?.update });
    return `Saved ${count(changes, 'change')} to the live context.`;
  };
  const send = async (): Promise<string> => {
    const { granted } = await call<Answer['decision']>({ path: 'decide', method: 'POST', body: question.request });
    return `It was ${granted ? 'granted' : 'denied'}, and is in the audit log.`;
  };
  const outcome = last?.question === question ? last.outcome : undefined;

  return (
    <footer>
      {changes > 0 && isSupposing(question) && (
        <button
          type="button"
          class="primary"
          aria-disabled={!isReady}
          onClick={act(save, { ...question, suppose: [] })}
        >
          Save {count(changes, 'change')} to live context
        </button>
      )}
      {!isSupposing(question) && (
        <button type="button" aria-disabled={!isReady} onClick={act(send)}>
          Send as a real request
        </button>
      )}
      {(isSupposing(question) || question.suppose.length > 0) && (
        <button type="button" onClick={() => onChange(withoutWhatIfs(question))}>
          Reset
        </button>
      )}
      <p role="status">{typeof outcome === 'string' && outcome}</p>
      {outcome instanceof ApiError && <Notice message={outcome.message} problems={outcome.problems} />}
    </footer>
  );
}
