import type { JSX } from 'preact';

const PATHS = {
  true: 'M3.5 8.5l3 3 6-7',
  false: 'M4.5 4.5l7 7M11.5 4.5l-7 7',
  unknown: 'M5.7 6a2.3 2.3 0 1 1 3.5 2c-.8.5-1.2.9-1.2 1.7M8 12.4v.1',
  warning: 'M8 2.2l6.3 11.3H1.7zM8 6.6v3M8 11.6v.1',
  user: 'M8 8a2.8 2.8 0 1 0 0-5.6A2.8 2.8 0 0 0 8 8zM2.8 13.8c.5-2.5 2.5-3.6 5.2-3.6s4.7 1.1 5.2 3.6',
  role: 'M2.5 5h11v8.5h-11zM6 5V2.7h4V5M2.5 9h11',
  record: 'M3.5 2h6l3 3v9h-9zM9 2v3.5h3.5M6 8.5h4M6 11h4',
  undo: 'M5.5 3L2.5 6l3 3M2.5 6h7a3.5 3.5 0 0 1 0 7H7',
  down: 'M4.5 6.5L8 10l3.5-3.5',
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

/** A truth value, as a shape and a word as well as a colour. */
export function Mark({ truth }: { truth: 'true' | 'false' | 'unknown' }): JSX.Element {
  return (
    <span class={`mark is-${truth}`} role="img" aria-label={truth} title={truth}>
      <Icon name={truth} />
    </span>
  );
}
