import type { JSX } from 'preact';
import type { Answer, Question } from '../data/api.js';
import { shortName } from '../ui/format.js';
import { Icon } from '../ui/icon.js';
import { sentence, Words } from '../ui/states.js';
import { isSupposing } from './question.js';

export function Verdict({ answer, question }: { answer: Answer; question: Question }): JSX.Element {
  const { granted } = answer.decision;
  return (
    <div class={`verdict ${granted ? 'is-true' : 'is-false'}`} role="status">
      <span class="seal">
        <Icon name={granted ? 'true' : 'false'} />
      </span>
      <div>
        <h2>{granted ? 'Granted' : 'Denied'}</h2>
        <p>
          <Reason answer={answer} />
        </p>
      </div>
      {isSupposing(question) && (
        <span class="tag is-supposed">What-if · live: {answer.isGrantedLive ? 'granted' : 'denied'}</span>
      )}
    </div>
  );
}

function Reason({ answer: { decision, paths } }: { answer: Answer }): JSX.Element {
  const { policy, detail, hint } = decision;
  if (policy !== undefined) {
    return (
      <>
        By policy <strong>{paths.find((path) => path.policy.id === policy)?.policy.label ?? shortName(policy)}</strong>.
      </>
    );
  }
  if (detail !== undefined)
    return <Words text={[detail, hint].flatMap((text) => (text ? sentence(text) : [])).join(' ')} />;
  return <>{paths.length > 0 ? 'No policy grants it.' : 'No policy is about this action on this record.'}</>;
}
