import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Answer, Named, Subject } from '../data/api.js';
import type { Remote } from '../data/remote.js';
import { Combobox } from '../ui/combobox.js';
import { instantIn, localTime } from '../ui/format.js';
import { count } from '../ui/states.js';
import { Actions } from './actions.js';
import { FactRow, Undo } from './fact.js';
import { supposing, suppositionOn } from './question.js';
import type { Asking } from './view.js';

export function WhatIf({ remote, ...asking }: Asking & { remote: Remote<Answer> }): JSX.Element {
  const { subjects = [], subjectsLeftOut = 0 } = remote.data ?? {};
  const isSupposed = ({ id }: Subject): boolean => asking.question.suppose.some(({ subject }) => subject === id);
  const others = subjects.filter(({ entity }) => entity === undefined);
  const group = (subject: Subject): JSX.Element => (
    <fieldset key={subject.id}>
      <legend title={subject.name}>
        {subject.label} {subject.entity && <small>{subject.entity}</small>}
      </legend>
      {subject.facts.map((fact) => (
        <FactRow key={fact.property.id} subject={subject} fact={fact} {...asking} />
      ))}
    </fieldset>
  );
  return (
    <aside class="card what-if" aria-label="What if">
      <header>
        <h2>What if…</h2>
        <p class="muted">Change the facts that this decision read. Nothing is saved until you say so.</p>
      </header>
      {subjects.filter(({ entity }) => entity !== undefined).map(group)}
      <Clock answer={remote.data} {...asking} />
      {others.length > 0 && (
        <Unfolding title={`Others that it looked at (${others.length})`} startsOpen={others.some(isSupposed)}>
          {others.map(group)}
          {subjectsLeftOut > 0 && (
            <p class="muted">To change one of {count(subjectsLeftOut, 'more', 'more')}, add its fact below.</p>
          )}
        </Unfolding>
      )}
      <AnotherFact {...asking} />
      <Actions remote={remote} {...asking} />
    </aside>
  );
}

/** It opens when `startsOpen` turns true, and only the user closes it. */
function Unfolding(props: { title: string; startsOpen: boolean; children: ComponentChildren }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    if (props.startsOpen) setOpen(true);
  }, [props.startsOpen]);
  return (
    <details open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{props.title}</summary>
      {props.children}
    </details>
  );
}

function Clock({ answer, question, onChange }: Asking & { answer: Answer | undefined }): JSX.Element {
  const { at } = question.request;
  const set = (instant: string | undefined): void =>
    onChange({ ...question, request: { ...question.request, at: instant } });
  return (
    <fieldset>
      <legend>
        Clock{' '}
        <small>
          {at === undefined && 'now, '}
          {Intl.DateTimeFormat().resolvedOptions().timeZone}
        </small>
      </legend>
      <div class={`fact is-wide ${at === undefined ? '' : 'is-supposed'}`}>
        <input
          type="datetime-local"
          aria-label="Time"
          max="9999-12-31T23:59"
          value={localTime(at ?? answer?.at ?? '')}
          onChange={(event) => {
            // It is empty while half typed.
            const instant = instantIn(event.currentTarget.value);
            if (instant) set(instant);
          }}
        />
        {at !== undefined && <Undo label="Undo the time" live="now" onClick={() => set(undefined)} />}
      </div>
      {answer?.shifts.map(({ id, label, isActive }) => (
        <p class="muted" key={id}>
          {label} is {isActive ? 'running' : 'not running'}.
        </p>
      ))}
    </fieldset>
  );
}

function AnotherFact({ question, onChange }: Asking): JSX.Element {
  const [chosen, setChosen] = useState<{ subject?: Named; property?: Named }>({});
  const choose = (next: typeof chosen): void => {
    const [subject, property] = [next.subject?.id, next.property?.id];
    setChosen(subject && property ? {} : next);
    if (!subject || !property || suppositionOn(question, subject, property)) return;
    onChange(supposing(question, { subject, property }));
  };
  return (
    <details>
      <summary>Add another fact</summary>
      <div class="another">
        <Combobox
          label="Whose fact"
          placeholder="Whose?"
          source="individual"
          shown={chosen.subject?.label ?? ''}
          onChoose={(subject) => choose({ ...chosen, subject })}
        />
        <Combobox
          label="Which attribute"
          placeholder="Which attribute?"
          source="attribute"
          shown={chosen.property?.label ?? ''}
          onChoose={(property) => choose({ ...chosen, property })}
        />
      </div>
    </details>
  );
}
