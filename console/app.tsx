import type { JSX } from 'preact';
import { AuditView } from './audit.js';
import { type Overview, type Question, session } from './data/api.js';
import { isSignedOut, useConnection } from './data/connection.js';
import { useKept, useView, VIEWS, type View } from './data/route.js';
import { DecideView } from './decide/view.js';
import { PoliciesView } from './policies/view.js';
import { QueryView } from './query/view.js';
import { SignIn } from './sign-in.js';
import { Icon } from './ui/icon.js';
import { Loading } from './ui/states.js';

interface AppProps {
  readonly linkProblem: string | undefined;
  restart(): void;
}

export function App({ linkProblem, restart }: AppProps): JSX.Element {
  if (session.key === null) return <SignIn problem={linkProblem} onKey={restart} />;
  return <Console restart={restart} />;
}

function Console({ restart }: Pick<AppProps, 'restart'>): JSX.Element {
  const view = useView();
  const { overview, error } = useConnection();
  if (isSignedOut(error)) return <SignIn problem={error?.message} onKey={restart} />;
  const signOut = (): void => {
    sessionStorage.clear();
    restart();
  };
  return (
    <>
      <header class="top">
        <span class="brand">
          <img src="console/icon.svg" alt="" width="24" height="24" />
          caac
        </span>
        <nav aria-label="Views">
          {Object.entries(VIEWS).map(([name, title]) => (
            <a key={name} href={`#/${name}`} aria-current={name === view ? 'page' : undefined}>
              {title}
            </a>
          ))}
        </nav>
        <span class={`link-state ${error ? 'is-lost' : ''}`}>{error ? 'Disconnected' : overview && 'Live'}</span>
        <button type="button" class="quiet" onClick={signOut}>
          Sign out
        </button>
      </header>
      {error && (
        <p class="outage" role="alert">
          <Icon name="warning" />
          The server does not answer, so what you see may be out of date. Check that it is running: this page reconnects
          by itself.
        </p>
      )}
      <main class={error && 'is-stale'}>
        <h1 class="unseen">{VIEWS[view]}</h1>
        {overview ? <Views view={view} overview={overview} /> : !error && <Loading>Connecting…</Loading>}
      </main>
    </>
  );
}

const NO_QUESTION: Question = { request: { user: '', action: '', resource: '' }, suppose: [] };

function Views({ view, overview }: { view: View; overview: Overview }): JSX.Element {
  const [question, setQuestion] = useKept('question', overview.scene?.steps[0]?.question ?? NO_QUESTION);
  const open = (request: Question['request']): void => {
    setQuestion({ request, suppose: [] });
    location.hash = '#/decide';
    scrollTo(0, 0);
  };
  switch (view) {
    case 'decide':
      return <DecideView overview={overview} question={question} onChange={setQuestion} />;
    case 'policies':
      return <PoliciesView overview={overview} onOpen={open} />;
    case 'query':
      return <QueryView overview={overview} />;
    case 'audit':
      return <AuditView overview={overview} onOpen={open} />;
  }
}
