import type { ComponentChildren, JSX } from 'preact';
import type { ApiError } from '../data/api.js';
import type { Remote } from '../data/remote.js';
import { Icon } from './icon.js';

/** One of the server's messages, with the words that it puts in backticks set as code. */
export function Words({ text }: { text: string }): JSX.Element {
  return (
    <>{text.split(/`([^`]*)`/).map((part, index) => (index % 2 === 1 ? <code key={index}>{part}</code> : part))}</>
  );
}

export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.?!]$/.test(text) ? '' : '.');
}

export function count(number: number, one: string, many = `${one}s`): string {
  return `${number.toLocaleString('en')} ${number === 1 ? one : many}`;
}

interface NoticeProps {
  readonly message: string;
  readonly problems?: ApiError['problems'];
  readonly children?: ComponentChildren;
}

export function Notice({ message, problems = [], children }: NoticeProps): JSX.Element {
  const lines = problems.map(({ line, message: text, hint }) =>
    [line && `Line ${line}:`, line ? text : sentence(text), hint && sentence(hint)].filter(Boolean).join(' '),
  );
  return (
    <div class="notice" role="alert">
      <Icon name="warning" />
      <div>
        {(lines.length > 0 ? lines : [sentence(message)]).map((line) => (
          <p key={line}>
            <Words text={line} />
          </p>
        ))}
      </div>
      {children}
    </div>
  );
}

export function Loading({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <p class="loading" role="status">
      {children}
    </p>
  );
}

export function Empty({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="empty">
      <strong>{title}</strong>
      <p>{children}</p>
    </div>
  );
}

interface LoadedProps<T> {
  readonly remote: Remote<T>;
  readonly waiting: string;
  children(data: T): ComponentChildren;
}

/** The answer once there is one, else why there is none. */
export function Loaded<T>({ remote, waiting, children }: LoadedProps<T>): JSX.Element {
  const { data, error, isLoading, refresh } = remote;
  if (error) {
    return (
      <Notice message={error.message} problems={error.problems}>
        {error.status !== 400 && (
          <button type="button" onClick={refresh}>
            Try again
          </button>
        )}
      </Notice>
    );
  }
  return data === undefined ? <Loading>{waiting}</Loading> : <div aria-busy={isLoading}>{children(data)}</div>;
}
