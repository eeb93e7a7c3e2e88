import { histogramOf, measuredSteps, type Result, type Sample, type StepCounts } from './result.js';

const BAR_WIDTH = 40;

type Step = Result['steps'][number];

const whole = (amount: number) => Math.round(amount).toLocaleString('en-US');

function time(milliseconds: number): string {
  const [amount, unit] = milliseconds < 1000 ? [milliseconds, 'ms'] : [milliseconds / 1000, 's'];
  return `${Number(amount.toPrecision(3))} ${unit}`;
}

/** The first column is set to the left, the others to the right. */
function table(rows: readonly (readonly string[])[]): string[] {
  const width = (column: number) =>
    rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0);
  const widths = rows[0]?.map((_, column) => width(column)) ?? [];
  const pad = (cell: string, column: number) =>
    column === 0 ? cell.padEnd(widths[0] ?? 0) : cell.padStart(widths[column] ?? 0);
  return rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd());
}

export const wasRun = ({ passed, failed }: StepCounts) => passed + failed > 0;

export function titleOf({ schedule, phase, name }: StepCounts, result: Result): string {
  return [schedule !== result.name && schedule, phase !== 'steps' && phase, name].filter(Boolean).join(' > ');
}

function sampleLines({ round, request, message, mismatches }: Sample, showsRound: boolean): string[] {
  const heading = [showsRound && `round ${round}`, request].filter(Boolean).join(': ');
  const details = mismatches.flatMap(({ at, expected, actual }) => [
    `  ${at}`,
    `    expected: ${expected}`,
    `      actual: ${actual}`,
  ]);
  return [...(heading ? [heading] : []), ...(details.length > 0 ? details : [`  ${message}`])];
}

export function failureLines(step: StepCounts, most = step.samples.length): string[] {
  const shown = step.samples.slice(0, most);
  const lines = shown.flatMap((sample) =>
    sampleLines(sample, sample.round > 1 || step.passed + step.failed > 1),
  );
  return step.failed > shown.length ? [...lines, `and ${whole(step.failed - shown.length)} more`] : lines;
}

function stepLines(step: Step, result: Result, most?: number): string[] {
  const rounds = step.passed + step.failed;
  const title = titleOf(step, result);
  if (rounds === 0) return [`SKIP  ${title}: not reached`];
  if (step.failed === 0)
    return [
      `PASS  ${title} (${rounds > 1 ? `${whole(rounds)} rounds, median ` : ''}${time(step.latency.p50)})`,
    ];
  const share = rounds > 1 ? `, ${whole(step.failed)} of ${whole(rounds)} rounds` : '';
  return [
    `FAIL  ${title} (${step.source}${share})`,
    ...failureLines(step, most).map((line) => `      ${line}`),
  ];
}

function testLines(result: Result): string[][] {
  const failed = result.steps.filter((step) => step.failed > 0).length;
  const run = result.steps.filter(wasRun).length;
  const skipped = result.steps.length - run + result.skipped.length;
  return [
    result.steps.flatMap((step) => stepLines(step, result)),
    [`${run - failed} passed, ${failed} failed, ${skipped} skipped in ${time(result.seconds * 1000)}`],
  ];
}

/** Rows end at 1, 2, 5, 10, 20 and so on, so that a long tail fits in a few. */
function histogramLines(result: Result): string[] {
  const buckets = [...histogramOf(measuredSteps(result.steps)).toJSON().buckets];
  const rows: [string, number][] = [];
  for (let row = 0; buckets.length > 0; row++) {
    const limit = ([1, 2, 5][row % 3] ?? 1) * 10 ** Math.floor(row / 3);
    const end = buckets.findIndex(([lowest]) => lowest >= limit);
    const count = buckets
      .splice(0, end === -1 ? buckets.length : end)
      .reduce((sum, [, held]) => sum + held, 0);
    if (count > 0 || rows.length > 0) rows.push([`< ${time(limit / 1000)}`, count]);
  }
  const most = Math.max(...rows.map(([, count]) => count));
  const bars = rows.map(([, count]) => '#'.repeat(Math.ceil((count / most) * BAR_WIDTH)));
  return table(rows.map(([label, count]) => [label, whole(count)])).map((line, index) =>
    `${line}  ${bars[index]}`.trimEnd(),
  );
}

function loadLines(result: Result): string[][] {
  const { requests, failed, seconds, rate, latency, errors, thresholds } = result;
  const steps = measuredSteps(result.steps);
  const section = (heading: string, lines: string[]) => (lines.length > 0 ? [heading, ...lines] : []);
  const histogram = histogramLines(result);
  const byStep = steps.map((step) => [
    titleOf(step, result),
    whole(step.requests),
    whole(step.failed),
    time(step.latency.p50),
    time(step.latency.p99),
  ]);
  return [
    result.steps.filter((step) => step.failed > 0).flatMap((step) => stepLines(step, result, 1)),
    [
      `${whole(requests)} requests in ${time(seconds * 1000)}: ${rate < 100 ? rate : whole(rate)} a second, ${whole(failed)} failed`,
    ],
    section('Errors', table(Object.entries(errors).map(([cause, count]) => [cause, whole(count)]))),
    histogram.length > 0
      ? ['Latency', ...table([Object.keys(latency), Object.values(latency).map(time)]), '', ...histogram]
      : [],
    steps.length > 1 ? table([['Step', 'requests', 'failed', 'p50', 'p99'], ...byStep]) : [],
    thresholds.map(
      ({ threshold, actual, passed }) => `${passed ? 'PASS' : 'FAIL'}  ${threshold} (${actual})`,
    ),
  ];
}

/** A result as the commands print it. What a server sent can neither forge a line nor drive a terminal. */
export function formatResult(result: Result): string {
  const notes = [...result.notes, ...(result.stopped ? [`the run was ${result.stopped}`] : [])];
  const sections = [
    result.skipped.map(({ name, reason }) => `SKIP  ${name}: ${reason}`),
    ...(result.mode === 'load' ? loadLines(result) : testLines(result)),
    notes.map((note) => `Note: ${note}.`),
  ];
  const printable = (line: string) => line.replace(/\p{Cc}/gu, (control) => encodeURIComponent(control));
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n')}\n`;
}
