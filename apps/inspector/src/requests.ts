import type { JournalEntry } from '@sidematch/engine';
import { call } from './api.js';
import { byId, element, fill } from './dom.js';
import { keyOf, MOST_KEPT } from './journal.js';
import { List, MOST_ROWS } from './list.js';
import { outcomeTag, showRequest, statusOf } from './request-detail.js';
import { duration, plural, ruleTitle, wordFilter } from './text.js';

const REDRAW_MS = 200;
const LONGEST_URL_SHOWN = 300;

interface Row {
  readonly entry: JournalEntry;
  readonly words: string;
}

function toRow(entry: JournalEntry): Row {
  const { request, response, outcome, rule, direction } = entry;
  const words = [request.method, request.url, response?.status, outcome, rule && ruleTitle(rule), direction];
  return { entry, words: words.join(' ').toLowerCase() };
}

function draw({ entry }: Row): HTMLElement {
  const { request, rule } = entry;
  const [, host, path] = /^\w+:\/\/([^/]*)(.*)$/s.exec(request.url.slice(0, LONGEST_URL_SHOWN)) ?? [];
  return element(
    'div',
    'row request',
    statusOf(entry),
    element('span', 'method', request.method),
    element('span', 'mono', entry.direction === 'outbound' && element('span', 'dim', host), path),
    element('span', 'answer', outcomeTag(entry), rule ? ruleTitle(rule) : undefined),
    element('span', 'dim number wide', duration(entry.durationMs)),
  );
}

/** Sets up the list of requests. Returns how to give it entries. */
export function startRequests(): (entries: JournalEntry[], isAll: boolean) => void {
  const [box, pause, summary] = [byId('request-list'), byId('pause'), byId('request-summary')];
  const filter = byId<HTMLInputElement>('request-filter');
  const list = new List<Row>(box, {
    keyOf: ({ entry }) => keyOf(entry),
    draw,
    onSelect: ({ entry }) => showRequest(entry),
  });
  /** Oldest first. */
  let rows: Row[] = [];
  let shown: readonly Row[] = [];
  let unseen = 0;
  let isPaused = false;
  let passes = wordFilter('');
  let timer: ReturnType<typeof setTimeout> | undefined;

  function redraw(): void {
    clearTimeout(timer);
    timer = undefined;
    // Rows hold still for someone who has scrolled down to read them.
    const isHeld = isPaused || box.scrollTop > 0;
    if (!isHeld) [shown, unseen] = [[...rows], 0];
    const found = shown.filter(({ words }) => passes(words)).reverse();
    list.show(found);
    const count = Math.min(found.length, MOST_ROWS);
    fill(
      summary,
      shown.length === 0 && 'No requests yet. They appear here as they end.',
      shown.length > 0 && `${count < shown.length ? `${count} of ` : ''}${plural(shown.length, 'request')}`,
      unseen > 0 && ` · ${unseen.toLocaleString('en')} new; ${isPaused ? 'resume' : 'scroll up'} to see them`,
    );
  }
  const redrawSoon = (): void => {
    timer ??= setTimeout(redraw, REDRAW_MS);
  };

  box.addEventListener('scroll', redrawSoon);
  filter.addEventListener('input', () => {
    passes = wordFilter(filter.value);
    box.scrollTop = 0;
    redraw();
  });
  pause.addEventListener('click', () => {
    isPaused = !isPaused;
    fill(pause, isPaused ? 'Resume' : 'Pause');
    if (!isPaused) box.scrollTop = 0;
    redraw();
  });
  byId('clear').addEventListener('click', () =>
    call('v1/journal', { method: 'DELETE' }).then(
      () => {
        [rows, shown, unseen] = [[], [], 0];
        showRequest(undefined);
        redraw();
      },
      (error: Error) => fill(summary, `Not cleared: ${error.message}`),
    ),
  );
  showRequest(undefined);

  return (entries, isAll) => {
    const arrived = entries.map(toRow);
    if (isAll) {
      // A full listing may have dropped rows that the filter caught; a shorter one is all that there is.
      const first = entries.length === MOST_KEPT ? entries[0] : undefined;
      const listed = new Set(entries.map(keyOf));
      rows = rows.filter(({ entry }) => first && entry.id < first.id && !listed.has(keyOf(entry)));
    } else unseen += entries.length;
    rows.push(...arrived);
    if (rows.length > MOST_KEPT) {
      // A flood must not wash away the few requests that the filter is waiting for.
      const older = rows.splice(0, rows.length - MOST_KEPT);
      if (filter.value.trim()) rows.unshift(...older.filter(({ words }) => passes(words)).slice(-MOST_ROWS));
    }
    redrawSoon();
  };
}
