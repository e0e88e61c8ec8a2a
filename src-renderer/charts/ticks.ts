import type { Axis } from './series';

const DAY_MS = 86_400_000;
const ROUNDING = 1e-9;
/** Of the room that a tick is given. */
const LEAST_LOG_STEP_SHARE = 0.7;

const numberFormat = new Intl.NumberFormat('en', { maximumSignificantDigits: 4, useGrouping: false });

export function formatOnAxis(value: number, { scale }: Axis): string {
  if (scale === 'date') return new Date(value).toISOString().slice(0, 10);
  const size = Math.abs(value);
  const text = size !== 0 && (size < 1e-4 || size >= 1e7) ? value.toExponential(1) : numberFormat.format(value || 0);
  return text.replace(/^-/, '−');
}

/** Multiples of the finest round step that does not crowd the axis, so that zero is always among them. */
export function linearTicks(min: number, max: number, most: number): number[] {
  const power = 10 ** Math.floor(Math.log10((max - min) / most));
  const ticksOf = (digit: number) => {
    const step = digit * power;
    const first = Math.ceil(min / step - ROUNDING);
    const count = Math.floor(max / step + ROUNDING) - first + 1;
    return Array.from({ length: count }, (_, at) => Number(((first + at) * step).toPrecision(12)));
  };
  const choices = [0.5, 1, 2, 2.5, 5, 10, 20].map(ticksOf).filter((ticks) => ticks.length > 1);
  return choices.find((ticks) => ticks.length <= most) ?? choices.at(-1) ?? [];
}

/** Whole days, evenly spaced from the first. */
export function dateTicks(minMs: number, maxMs: number, most: number): number[] {
  const firstDay = Math.ceil(minMs / DAY_MS);
  const spanDays = Math.floor(maxMs / DAY_MS) - firstDay;
  const stepDays = Math.max(1, Math.ceil(spanDays / (most - 1)));
  return Array.from({ length: Math.floor(spanDays / stepDays) + 1 }, (_, at) => (firstDay + at * stepDays) * DAY_MS);
}

/** The densest round sequence, from every digit to powers of ten alone, that does not crowd the axis. */
export function logTicks(min: number, max: number, most: number): number[] {
  const ticksOf = (digits: number[]) => {
    const ticks: number[] = [];
    for (let power = Math.floor(Math.log10(min)); power <= Math.log10(max); power++) {
      ticks.push(...digits.map((digit) => Number(`${digit}e${power}`)));
    }
    return ticks.filter((tick) => tick >= min && tick <= max);
  };
  const sequences = [[1, 2, 3, 4, 5, 6, 7, 8, 9], [1, 2, 5], [1, 3], [1]].map(ticksOf);
  // The steps are uneven, so the narrowest one counts too.
  const leastRatio = (max / min) ** (LEAST_LOG_STEP_SHARE / most);
  const fits = (ticks: number[]) =>
    ticks.length <= most && ticks.every((tick, at) => at === 0 || tick / ticks[at - 1] >= leastRatio);
  return sequences.find(fits) ?? sequences[sequences.length - 1];
}
