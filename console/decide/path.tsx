import type { JSX } from 'preact';
import type { Answer, Path, Way } from '../data/api.js';
import { Icon, type IconName, Mark } from '../ui/icon.js';
import { count } from '../ui/states.js';
import { Conditions, Derivation } from './conditions.js';

interface Props {
  readonly path: Path;
  readonly named: Answer['named'];
  readonly decides: boolean;
}

/** One policy, drawn as two legs: from the user to a role, and from the role to the permission. */
export function PathCard({ path, named, decides }: Props): JSX.Element {
  const { policy, effect, applies, role, played, ways, waysLeftOut, condition } = path;
  const { user, action, resource } = named;
  const truth = condition?.truth ?? 'true';
  const isDenial = effect === 'Denied';
  const kind = isDenial ? 'Denial' : 'Permission';
  const isDoubtful = applies && (truth === 'unknown' || played === 'unknown');
  const standing = isDoubtful ? 'cannot be ruled out' : applies ? 'applies' : 'does not apply';
  return (
    <article
      class={`card path ${decides ? `decides ${isDenial ? 'is-false' : 'is-true'}` : ''}`}
      aria-label={policy.label}
    >
      <header>
        <h3>{policy.label}</h3>
        <span class={`tag ${applies ? (isDenial ? 'is-false' : 'is-true') : ''}`}>
          {isDenial ? 'Denial' : 'Grant'} · {standing}
        </span>
        {policy.comment && <p class="muted">{policy.comment}</p>}
      </header>
      <div class="legs">
        <div class={`leg is-${played}`}>
          <Stop icon="user" caption="User" label={user?.label} />
          <Link truth={played} />
          <div class="evidence">
            {ways.map((way) => (
              <Assignment key={`${way.role.id} ${way.policy?.id} ${way.seniorTo?.id}`} way={way} />
            ))}
            {ways.length === 0 && <p class="because">No policy gives {user?.label} this role.</p>}
            {waysLeftOut > 0 && <p class="because">And {count(waysLeftOut, 'more way')} to this role.</p>}
          </div>
        </div>
        <div class={`leg is-${truth}`}>
          <Stop icon="role" caption="Role" label={role.label} />
          <Link truth={truth} />
          <div class="evidence">
            <div>
              <p class="because">
                The role has this {kind.toLowerCase()} {condition ? 'when' : 'always'}
              </p>
              <Conditions condition={condition} />
            </div>
          </div>
          <Stop
            icon="record"
            caption={`${kind} · ${action?.label.toLowerCase()}`}
            label={resource?.label ?? 'a new record'}
          />
        </div>
      </div>
    </article>
  );
}

function Stop({ icon, caption, label }: { icon: IconName; caption: string; label: string | undefined }): JSX.Element {
  return (
    <div class="stop">
      <Icon name={icon} />
      <span>
        <small>{caption}</small>
        {label}
      </span>
    </div>
  );
}

function Link({ truth }: { truth: Path['played'] }): JSX.Element {
  return (
    <div class="link">
      <Mark truth={truth} />
    </div>
  );
}

function Assignment({ way: { role, seniorTo, policy, condition, fact } }: { way: Way }): JSX.Element {
  return (
    <div>
      <p class="because" title={policy?.comment}>
        {seniorTo ? (
          <>
            As the senior role <strong>{role.label}</strong>,
          </>
        ) : (
          <>
            As <strong>{role.label}</strong>,
          </>
        )}{' '}
        {policy ? `by ${policy.label}, ${condition ? 'when' : 'always'}` : 'outright'}
      </p>
      <Conditions condition={condition} />
      {fact?.source === 'derived' && <Derivation fact={fact} />}
    </div>
  );
}
