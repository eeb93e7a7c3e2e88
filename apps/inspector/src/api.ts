import { byId, fill } from './dom.js';

const TOKEN_KEY = 'sidematch-admin-token';

let signingIn: Promise<void> | undefined;

function askForToken(): Promise<void> {
  const [form, input] = [byId<HTMLFormElement>('sign-in'), byId<HTMLInputElement>('token')];
  signingIn ??= new Promise((resolve) => {
    fill(byId('token-problem'), sessionStorage.getItem(TOKEN_KEY) !== null && 'That token was refused.');
    sessionStorage.removeItem(TOKEN_KEY);
    form.hidden = false;
    input.focus();
    form.onsubmit = (event) => {
      event.preventDefault();
      sessionStorage.setItem(TOKEN_KEY, input.value.trim());
      form.reset();
      form.hidden = true;
      signingIn = undefined;
      resolve();
    };
  });
  return signingIn;
}

/** A header carries bytes, and the server compares those of UTF-8. */
const bearer = (token: string): string => `Bearer ${String.fromCharCode(...new TextEncoder().encode(token))}`;

/** Calls the admin API, asking for the token for as long as it is refused. `path` is relative to the page. */
export async function call(path: string, init: RequestInit = {}): Promise<Response> {
  for (;;) {
    await signingIn;
    const token = sessionStorage.getItem(TOKEN_KEY);
    const reply = await fetch(path, { ...init, headers: token ? { authorization: bearer(token) } : {} });
    if (reply.ok) return reply;
    const problem: { detail?: string } = await reply.json().catch(() => ({}));
    if (reply.status !== 401) throw new Error(problem.detail ?? `the server answered ${reply.status}`);
    // A refusal of an earlier token says nothing about the one that has been entered since.
    if (token === sessionStorage.getItem(TOKEN_KEY)) await askForToken();
  }
}

export const get = async <Body>(path: string, init?: RequestInit): Promise<Body> =>
  (await call(path, init)).json();

export const sleep = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Resolves once the page can be seen: a tab in the background costs the server nothing. */
export async function whenVisible(): Promise<void> {
  while (document.hidden)
    await new Promise((resolve) => document.addEventListener('visibilitychange', resolve, { once: true }));
}
