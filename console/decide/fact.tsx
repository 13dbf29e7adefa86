import type { JSX } from 'preact';
import type { Fact, Named, Subject } from '../data/api.js';
import { Combobox } from '../ui/combobox.js';
import { shortName } from '../ui/format.js';
import { Icon } from '../ui/icon.js';
import { supposing, suppositionOn } from './question.js';
import type { Asking } from './view.js';

const labels = (values: readonly Named[]): string => values.map(({ label }) => label).join(', ') || 'no value';

export function FactRow({ subject, fact, question, onChange }: Asking & { subject: Subject; fact: Fact }): JSX.Element {
  const { property, kind, hasMany, live, sentAs, isEditable } = fact;
  const name = `${subject.label}: ${property.label}`;
  const supposed = suppositionOn(question, subject.id, property.id)?.values;
  const named = (id: string): Named =>
    fact.values.find((value) => value.id === id) ?? { id, label: kind === 'value' ? id : shortName(id) };
  const values = supposed?.map(named) ?? (sentAs ? fact.values : live);
  const ids = values.map(({ id }) => id);
  const isLive = (some: readonly string[]): boolean =>
    some.length === live.length && live.every(({ id }) => some.includes(id));
  const set = (next: readonly string[] | undefined): void => {
    const supposition = { subject: subject.id, property: property.id, ...(next && !isLive(next) && { values: next }) };
    onChange(supposing(question, supposition, sentAs));
  };
  const choose = ({ id }: Named): void => set([...new Set([...(hasMany ? ids : []), ...(id === '' ? [] : [id])])]);
  const isChanged = !isLive(ids);
  const source = kind === 'value' ? fact.suggestions : kind;
  return (
    <div class={`fact ${isChanged ? 'is-supposed' : ''}`}>
      <span title={[property.name, fact.range].filter(Boolean).join(' · ')}>{property.label}</span>
      {!isEditable && <span class="fixed">{labels(values)}</span>}
      {isEditable && !hasMany && (
        <Combobox
          label={name}
          source={source}
          shown={values[0]?.label ?? ''}
          placeholder="no value"
          onChoose={choose}
        />
      )}
      {isEditable && hasMany && (
        <div class="chips">
          {values.map(({ id, label }) => (
            <button
              type="button"
              key={id}
              aria-label={`Remove ${label} from ${name}`}
              onClick={() => set(ids.filter((each) => each !== id))}
            >
              {label}
              <Icon name="false" />
            </button>
          ))}
          <Combobox
            label={name}
            source={source}
            shown=""
            placeholder={ids.length > 0 ? 'add' : 'no value'}
            onChoose={choose}
          />
        </div>
      )}
      {isEditable && isChanged && <Undo label={`Undo ${name}`} live={labels(live)} onClick={() => set(undefined)} />}
    </div>
  );
}

export function Undo({ label, live, onClick }: { label: string; live: string; onClick(): void }): JSX.Element {
  return (
    <button type="button" class="undo" aria-label={`${label}, back to ${live}`} onClick={onClick}>
      <Icon name="undo" />
      live: {live}
    </button>
  );
}
