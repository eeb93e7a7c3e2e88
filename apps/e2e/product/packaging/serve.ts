import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { userEnv } from './workspace.js';

// These operators sit in chunks that load on demand, so a chunk that was left out of a package shows.
const RULES = `rules:
  - match:
      path: { regex: ^/orders$ }
      headers:
        x-note: { xpath: { /note: rush } }
      body:
        jsonSchema: { required: [id] }
        jsonPath: { $.id: 7 }
    respond: { status: 201, body: packed }
`;

/** Serves a rule with the `sidematch` that the project installed, and gives the reply to a request that it matches. */
export async function replyFromNpx(project, env = userEnv) {
  writeFileSync(join(project, 'rules.yaml'), RULES);
  const args = ['--no', '--', 'sidematch', 'serve', 'rules.yaml', '--port', '0', '--admin-port', '0'];
  // In a group of its own, so that one signal reaches npx and the server beneath it.
  const child = spawn('npx', args, { cwd: project, env, detached: true });
  const closed = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output += chunk;
    });
  }
  try {
    const origin = /http:\/\/127\.0\.0\.1:\d+/;
    await expect.poll(() => output).toMatch(origin);
    const reply = await fetch(`${origin.exec(output)[0]}/orders`, {
      method: 'POST',
      headers: { 'x-note': '<note>rush</note>' },
      body: '{"id":7}',
    });
    return [reply.status, await reply.text()];
  } finally {
    if (child.exitCode === null) process.kill(-child.pid, 'SIGTERM');
    await closed;
  }
}
