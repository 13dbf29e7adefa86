import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Answer, Named, Overview, Question, RequestPart, Scene } from '../data/api.js';
import { useRemote } from '../data/remote.js';
import { Combobox } from '../ui/combobox.js';
import { shortName } from '../ui/format.js';
import { count, Empty, Loaded } from '../ui/states.js';
import { PathCard } from './path.js';
import { Verdict } from './verdict.js';
import { WhatIf } from './what-if.js';

export interface Asking {
  readonly question: Question;
  onChange(question: Question): void;
}

const PARTS: Readonly<Record<RequestPart, string>> = {
  user: 'User',
  action: 'Action',
  resource: 'Record',
  owner: 'Owner',
};

const LONGEST_WAIT = 3_600_000;

export function DecideView({ overview, question, onChange }: Asking & { overview: Overview }): JSX.Element {
  const { user, action, resource } = question.request;
  const isComplete = user !== '' && action !== '' && resource !== '';
  const wanted = isComplete ? ({ path: 'console/explain', method: 'POST', body: question } as const) : undefined;
  const remote = useRemote<Answer>(wanted, { version: overview.version });
  const answer = isComplete ? remote.data : undefined;
  useEffect(() => {
    if (answer?.staleAfter === undefined) return;
    const timer = setTimeout(remote.refresh, Math.min(Math.max(answer.staleAfter, 250), LONGEST_WAIT));
    return () => clearTimeout(timer);
  }, [answer]);

  return (
    <>
      {overview.scene && <SceneSteps scene={overview.scene} question={question} onChange={onChange} />}
      <RequestForm
        question={question}
        onChange={onChange}
        named={remote.isLoading || remote.error ? undefined : answer?.named}
      />
      {isComplete ? (
        <div class="decide">
          <section class="outcome" aria-label="Decision">
            <Loaded remote={remote} waiting="Deciding…">
              {(found) => <Outcome answer={found} question={question} />}
            </Loaded>
          </section>
          <WhatIf question={question} onChange={onChange} remote={remote} />
        </div>
      ) : (
        <Empty title="Who may do what, and why?">
          Choose a user, an action and a record. Add an owner if the record does not say whose it is.
        </Empty>
      )}
    </>
  );
}

function Outcome({ answer, question }: { answer: Answer; question: Question }): JSX.Element {
  const { paths, pathsLeftOut, decision } = answer;
  return (
    <>
      <Verdict answer={answer} question={question} />
      {paths.map((path) => (
        <PathCard key={path.policy.id} path={path} named={answer.named} decides={path.policy.id === decision.policy} />
      ))}
      {pathsLeftOut > 0 && (
        <p class="muted">
          Not drawn: {count(pathsLeftOut, 'more policy', 'more policies')} about this action and record.
        </p>
      )}
    </>
  );
}

function RequestForm({ question, onChange, named }: Asking & { named: Answer['named'] | undefined }): JSX.Element {
  const { request } = question;
  // Remembered, so that a box keeps its label while an answer is on its way.
  const labels = useRef(new Map<string, string>()).current;
  const labelOf = (part: RequestPart): string => {
    const [given = '', found] = [request[part], named?.[part]];
    if (given && found) labels.set(`${part} ${given}`, found.label);
    return labels.get(`${part} ${given}`) ?? shortName(given);
  };
  const choose = (part: RequestPart, { id, label }: Named): void => {
    labels.set(`${part} ${id}`, label);
    // A witness or an audited request may say what class its user or record has.
    const type = part === 'user' || part === 'resource' ? { [`${part}Type`]: undefined } : {};
    onChange({ ...question, request: { ...request, ...type, [part]: part === 'owner' && id === '' ? undefined : id } });
  };
  return (
    <section class="request" aria-label="Request">
      {(Object.keys(PARTS) as RequestPart[]).map((part) => (
        <div class="field" key={part}>
          <span aria-hidden="true">{PARTS[part]}</span>
          <Combobox
            label={PARTS[part]}
            source={part}
            shown={labelOf(part)}
            placeholder={part === 'owner' ? (named?.owner?.label ?? 'Optional') : 'Search…'}
            onChoose={(choice) => choose(part, choice)}
          />
        </div>
      ))}
    </section>
  );
}

function SceneSteps({ scene, question, onChange }: Asking & { scene: Scene }): JSX.Element {
  const current = JSON.stringify(question);
  return (
    <section class="scene" aria-label={scene.title}>
      <p>
        <strong>{scene.title}.</strong> {scene.introduction}
      </p>
      <ol>
        {scene.steps.map((step) => (
          <li key={step.label}>
            <button
              type="button"
              aria-pressed={JSON.stringify(step.question) === current}
              onClick={() => onChange(step.question)}
            >
              {step.label}
            </button>
          </li>
        ))}
      </ol>
    </section>
  );
}
