import type { JSX } from 'preact';

interface Props {
  readonly offset: number;
  readonly size: number;
  readonly total: number;
  onMove(offset: number): void;
}

export function Pager({ offset, size, total, onMove }: Props): JSX.Element | null {
  if (total <= size && offset === 0) return null;
  const [first, last, all] = [offset + 1, Math.min(offset + size, total), total].map((n) => n.toLocaleString('en'));
  return (
    <footer class="pager">
      <span role="status">
        {first}–{last} of {all}
      </span>
      <button type="button" disabled={offset === 0} onClick={() => onMove(Math.max(0, offset - size))}>
        Previous
      </button>
      <button type="button" disabled={offset + size >= total} onClick={() => onMove(offset + size)}>
        Next
      </button>
    </footer>
  );
}
