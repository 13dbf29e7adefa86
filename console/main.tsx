import { render } from 'preact';
import { App } from './app.js';
import { followSignInLink } from './data/connection.js';

let sessions = 0;

/** Draws the page afresh, as after a change of key. */
function start(linkProblem?: string): void {
  render(<App key={++sessions} linkProblem={linkProblem} restart={() => start()} />, document.body);
}

// Opening a sign-in link in a tab that already shows the console changes only the fragment.
addEventListener('hashchange', async () => {
  if (location.hash.startsWith('#ticket=')) start(await followSignInLink());
});

start(await followSignInLink());
