import { median, medianRatio } from '../statistics.js';
import { type Contest, type Finding, type Outcome, verdictOf } from './outcome.js';

/** Three digits, which is already more than a benchmark can vouch for. */
export const figure = (value: number): string =>
  value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

const withUnit = (value: number, unit: string): string =>
  `${figure(value)}${/^[×%]/.test(unit) ? '' : ' '}${unit}`;

/** Markdown, padded so that it reads on a terminal too. The last column is free text, and stays ragged. */
export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const plain = rows.map((row) => row.map((cell) => cell.replace(/\s+/g, ' ').replace(/[\\|<]/g, '\\$&')));
  const widths = head.map((title, column) =>
    column === head.length - 1 ? 0 : Math.max(title.length, ...plain.map((row) => row[column]?.length ?? 0)),
  );
  const line = (cells: readonly string[]) =>
    `| ${widths.map((width, column) => (cells[column] ?? '').padEnd(width)).join(' | ')} |`;
  return [head, widths.map((width) => '-'.repeat(Math.max(width, 3))), ...plain].map(line).join('\n');
}

function findingCells(finding: Finding): string[] {
  const { work, target, value, detail, hasErrors } = finding;
  const verdict = verdictOf(finding);
  return [
    work,
    target ? `${target.bound} ${withUnit(target.value, target.unit)}` : '',
    !target || verdict === 'not measured' ? '' : withUnit(value ?? 0, target.unit.replace(/^× .*/, '×')),
    verdict,
    [hasErrors && 'requests failed', detail].filter(Boolean).join('; '),
  ];
}

function contestTable({ title, standings }: Contest): string {
  const [ours] = standings;
  const rows = standings.map((standing) => {
    const { name, rates, microseconds, errors, remarks } = standing;
    if (rates.length === 0 || !ours) return [name, '', '', '', '', '', '', remarks.join('; ')];
    const ratios = [medianRatio(ours.rates, rates), medianRatio(microseconds, ours.microseconds)];
    return [
      name,
      figure(median(rates)),
      `${figure(Math.min(...rates))} to ${figure(Math.max(...rates))}`,
      figure(median(microseconds)),
      ...ratios.map((ratio) => (standing === ours ? '' : withUnit(ratio, '×'))),
      `${errors}`,
      remarks.join('; '),
    ];
  });
  return table(
    [title, 'Requests/s', 'Range', 'CPU µs each', 'Ours by rate', 'Ours by CPU', 'Errors', 'Remarks'],
    rows,
  );
}

export const findingsTable = (outcomes: readonly Outcome[]): string =>
  table(
    ['Work', 'Target', 'Measured', 'Verdict', 'Detail'],
    outcomes.flatMap(({ findings }) => findings.map(findingCells)),
  );

export const contestsOf = (outcomes: readonly Outcome[]): Contest[] =>
  outcomes.flatMap(({ contests = [] }) => contests);

export const contestTables = (outcomes: readonly Outcome[]): string =>
  contestsOf(outcomes).map(contestTable).join('\n\n');
