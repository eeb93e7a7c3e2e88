import type { Progress } from '@sidematch/runner';

const WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

/** One line on standard error, if that is a terminal. */
export class ProgressBar {
  #isShown = false;

  readonly show = ({ done, requests, failed }: Progress): void => {
    const { isTTY, columns } = process.stderr;
    if (!isTTY) return;
    const bar = '#'.repeat(Math.floor(done * WIDTH)).padEnd(WIDTH, '.');
    const line = `[${bar}] ${Math.floor(done * 100)}%  ${requests} requests, ${failed} failed`;
    process.stderr.write(CLEAR_LINE + line.slice(0, (columns || 80) - 1));
    this.#isShown = true;
  };

  clear(): void {
    if (this.#isShown) process.stderr.write(CLEAR_LINE);
    this.#isShown = false;
  }
}
