// Headers such as "Maximum power (MW) 01:00", which UnitCommitment.jl's web editor writes.
import type { Horizon } from "../time.ts";
import { quoted } from "../wording.ts";
import { duration } from "./choose-period.ts";
import { textOf, type TimeCell } from "./stamp-text.ts";

const TIMED = /^(\p{L}.{0,80}\))\s*(\d{1,4}):([0-5]\d)$/u;

/** Whether a row is such a header. One such cell may as well be a title with the time of export. */
export function hasTimedHeaders(row: readonly TimeCell[]): boolean {
  const timed = row.map(textOf).filter((text) => TIMED.test(text));
  return timed.length > 1 || (row.length > 1 && timed.some((text) => /\D0?0:00$/.test(text)));
}

/**
 * The same header with each time as its step's number, as in "Maximum power (MW) #2", or why the
 * times are not those of steps. The times count from the horizon's start.
 */
export function numberTimedHeaders<Cell extends TimeCell>(
  header: readonly Cell[],
  { stepMinutes }: Horizon,
): (Cell | string)[] | { cause: string } {
  if (!hasTimedHeaders(header)) return [...header];
  const latest = new Map<string, number>();
  const numbered: (Cell | string)[] = [];
  for (const cell of header) {
    const match = TIMED.exec(textOf(cell));
    if (!match) {
      numbered.push(cell);
      continue;
    }
    const [, key, hours, minutes] = match;
    const before = latest.get(key);
    let time = Number(hours) * 60 + Number(minutes);
    // On a second day, the clock may begin again.
    if (before !== undefined && (before + stepMinutes - time) % 1440 === 0)
      time = before + stepMinutes;
    if (time % stepMinutes !== 0 || (before !== undefined && time !== before + stepMinutes)) {
      const found =
        before === undefined || time <= before
          ? "does not begin the next step"
          : `is ${duration(time - before)} after the column before it`;
      return {
        cause: `${quoted(textOf(cell))} ${found}, and the instance's steps last ${duration(stepMinutes)}`,
      };
    }
    latest.set(key, time);
    numbered.push(`${key} #${time / stepMinutes + 1}`);
  }
  return numbered;
}
