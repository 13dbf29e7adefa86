import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { session } from './data/api.js';
import { Notice, Words } from './ui/states.js';

export function SignIn({ problem, onKey }: { problem: string | undefined; onKey(): void }): JSX.Element {
  const [key, setKey] = useState('');
  const submit = (event: Event): void => {
    event.preventDefault();
    session.key = key.trim();
    onKey();
  };
  return (
    <main class="sign-in">
      <form class="card" onSubmit={submit}>
        <img src="console/icon.svg" alt="" width="40" height="40" />
        <h1>Sign in to caac</h1>
        <p class="muted">
          <Words text="Open the link that `caac serve` printed, or enter the admin key, `CAAC_ADMIN_KEY`. It is kept until you close this tab." />
        </p>
        {problem && <Notice message={problem} />}
        <label class="field">
          <span>Admin key</span>
          <input
            type="password"
            required
            pattern="[ -~]+"
            autocomplete="current-password"
            value={key}
            onInput={(event) => setKey(event.currentTarget.value)}
          />
        </label>
        <button type="submit" class="primary">
          Sign in
        </button>
      </form>
    </main>
  );
}
