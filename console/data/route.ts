import { useEffect, useState } from 'preact/hooks';

export const VIEWS = { decide: 'Decide', policies: 'Policies', query: 'Query', audit: 'Audit' } as const;
export type View = keyof typeof VIEWS;

function currentView(): View {
  const name = location.hash.replace(/^#\/?/, '');
  return Object.hasOwn(VIEWS, name) ? (name as View) : 'decide';
}

export function useView(): View {
  const [view, setView] = useState(currentView);
  useEffect(() => {
    const follow = (): void => setView(currentView());
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  useEffect(() => {
    document.title = `${VIEWS[view]} · caac`;
  }, [view]);
  return view;
}

/** State that outlasts a change of view and a reload. */
export function useKept<T>(name: string, initial: T): [T, (value: T) => void] {
  const key = `caac.${name}`;
  const [value, setValue] = useState<T>(() => JSON.parse(sessionStorage.getItem(key) ?? 'null') ?? initial);
  const keep = (next: T): void => {
    setValue(next);
    sessionStorage.setItem(key, JSON.stringify(next));
  };
  return [value, keep];
}
