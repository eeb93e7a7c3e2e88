import { parseDuration } from '@sidematch/rules';
import type { Histogram } from './histogram.js';

const SYNTAX = /^\s*(p(?:100|\d{1,2}(?:\.\d+)?)|mean|max|errors|rate)\s*([<>]=?)\s*(\d[\d.a-z]*%?)\s*$/;

export interface Measures {
  readonly latency: Histogram;
  readonly passed: number;
  readonly failed: number;
  readonly rate: number;
}

export interface Verdict {
  readonly threshold: string;
  readonly actual: string;
  readonly passed: boolean;
}

function parse(text: string) {
  const [, metric = '', operator = '', amount = ''] = SYNTAX.exec(text) ?? [];
  if (!metric)
    throw new Error('must be of the form "p99 < 200ms", "mean < 1s", "errors <= 1%" or "rate >= 100"');
  const isTime = metric !== 'errors' && metric !== 'rate';
  const isShare = metric === 'errors' && amount.endsWith('%');
  const limit = isTime ? parseDuration(amount) : Number(isShare ? amount.slice(0, -1) : amount);
  if (Number.isNaN(limit)) throw new Error(`"${amount}" is not a number`);
  return { metric, operator, limit, unit: isTime ? 'ms' : isShare ? '%' : '' };
}

export function badThreshold(text: string): string | undefined {
  try {
    parse(text);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

function measure(metric: string, unit: string, { latency, passed, failed, rate }: Measures): number {
  if (metric === 'rate') return rate;
  if (metric === 'errors') return unit === '%' ? failed && (100 * failed) / (passed + failed) : failed;
  if (latency.count === 0) return Number.NaN;
  return metric === 'mean'
    ? latency.mean
    : latency.percentile(metric === 'max' ? 100 : Number(metric.slice(1)));
}

/** Failures are allowed only by a threshold on `errors`: refused connections are fast, and must not pass for good. */
export function judge(thresholds: readonly string[], measures: Measures): Verdict[] {
  const allowsErrors = thresholds.some((text) => parse(text).metric === 'errors');
  return [...thresholds, ...(allowsErrors ? [] : ['errors <= 0'])].map((threshold) => {
    const { metric, operator, limit, unit } = parse(threshold);
    const value = measure(metric, unit, measures);
    const passed =
      (operator.startsWith('<') ? value < limit : value > limit) ||
      (operator.endsWith('=') && value === limit);
    return {
      threshold,
      passed,
      actual: Number.isNaN(value) ? 'no replies' : `${Number(value.toFixed(3))}${unit}`,
    };
  });
}
