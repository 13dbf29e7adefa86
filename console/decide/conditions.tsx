import type { JSX } from 'preact';
import type { ConditionExplanation, FactExplanation, OperandExplanation } from '../../src/pdp/explain/explanation.js';
import { Mark } from '../ui/icon.js';

const CONNECTIVES = { and: 'all of', or: 'any of', not: 'not' };
const SOURCES = { stated: undefined, request: 'what-if', clock: 'clock', derived: 'derived' };
const MAX_VALUES = 10;

/** The parts of an outermost `and` need no heading. */
export function Conditions({ condition }: { condition: ConditionExplanation | undefined }): JSX.Element | null {
  if (!condition) return null;
  return <List parts={condition.connective === 'and' && condition.parts.length > 0 ? condition.parts : [condition]} />;
}

function List({ parts }: { parts: readonly ConditionExplanation[] }): JSX.Element {
  return (
    <ul class="conditions">
      {parts.map((part, index) => (
        <li key={index}>
          <Mark truth={part.truth} />
          {part.connective && part.parts.length > 0 ? (
            <div>
              <span class="muted">{CONNECTIVES[part.connective]}</span>
              <List parts={part.parts} />
            </div>
          ) : (
            <Test test={part} />
          )}
        </li>
      ))}
    </ul>
  );
}

function Test({ test: { text, truth, operands, facts } }: { test: ConditionExplanation }): JSX.Element {
  const telling = operands.filter(({ operand, missing }) => operand.includes('.') || missing);
  const isIncomparable = truth === 'unknown' && !operands.some(({ missing }) => missing);
  return (
    <div>
      <code>{text}</code>
      {telling.map((operand) => (
        <Actual key={operand.operand} operand={operand} isAlone={telling.length === 1} />
      ))}
      {isIncomparable && <p class="actual">these values do not compare</p>}
      {telling.length === 0 && operands.length > 0 && facts.length === 0 && (
        <p class="actual">
          {truth === 'true' ? 'holds' : 'does not hold'} for {operands.flatMap(({ values }) => values).join(' and ')}
        </p>
      )}
      {facts
        .filter(({ source }) => source === 'derived')
        .map((fact) => (
          <Derivation key={`${fact.subject} ${fact.predicate} ${fact.object}`} fact={fact} />
        ))}
    </div>
  );
}

function Actual({ operand, isAlone }: { operand: OperandExplanation; isAlone: boolean }): JSX.Element {
  const { values, missing } = operand;
  const more = values.length - MAX_VALUES;
  return (
    <p class="actual">
      {values.length > 0 && (
        <>
          {isAlone ? 'it' : operand.operand} is <b>{values.slice(0, MAX_VALUES).join(', ')}</b>
          {more > 0 && ` and ${more} more`}
          {missing && '; '}
        </>
      )}
      {missing && (
        <>
          {missing} has <b>no value</b>
        </>
      )}
    </p>
  );
}

/** A derived fact, under the rule that gave it. It unfolds into the facts that the rule matched. */
export function Derivation({ fact }: { fact: FactExplanation }): JSX.Element {
  const { subject, predicate, object, source, rule, premises } = fact;
  const origin = rule ? `rule ${rule}` : SOURCES[source];
  const statement = (
    <>
      <code>
        {subject} {predicate} {object}
      </code>{' '}
      {origin && <span class={`tag ${source === 'request' ? 'is-supposed' : ''}`}>{origin}</span>}
    </>
  );
  if (premises.length === 0) return <p class="derivation">{statement}</p>;
  return (
    <details class="derivation">
      <summary>{statement}</summary>
      {premises.map((premise, index) => (
        <Derivation key={index} fact={premise} />
      ))}
    </details>
  );
}
