// Which steps a run of labels stands for: step numbers, hours, clock times or time stamps.
// CSV files, workbooks and pastes all read their labels here.
import {
  DAY_MINUTES,
  formatDate,
  onClockOf,
  readDate,
  readSerialDate,
  type DateOrder,
  type DateReading,
  type Moment,
} from "./dates.ts";
import { simplify } from "./headers.ts";
import { dayAt, minutesAt, type Horizon } from "./time.ts";

export interface StepReading {
  /** The step (from 0) of each label, unless the horizon has no such step. */
  readonly steps: readonly (number | undefined)[];
  /** What the labels were taken for, such as "clock times". */
  readonly meaning: string;
  /** Whether the labels leave no doubt that this is what they mean. */
  readonly certain: boolean;
  /** Set where the labels are dates, which were looked up in the horizon. */
  readonly byDate?: true;
}

const NUMBERED = /^[^\d-]*(\d+)(?:\.0+)?$/;
const CLOCK = /^(?:day ?(\d+),? )?(\d\d?)(?::([0-5]\d)(?::00)?)? ?(?:([ap])\.?m\.?)?$/i;
const ISO_STAMP = /^\d{4}-\d\d-\d\d[ T]\d\d:/;

function fromNumbers(numbers: readonly number[], horizon: Horizon, title: string): StepReading[] {
  const countedFrom = (first: number, meaning: string, certain: boolean): StepReading => ({
    steps: numbers.map((n) => (n >= first && n - first < horizon.steps ? n - first : undefined)),
    meaning,
    certain,
  });
  const least = numbers.reduce((a, b) => Math.min(a, b), Infinity);
  if (numbers.length === horizon.steps && numbers.every((n) => n - least < horizon.steps))
    return [countedFrom(least, `steps counted from ${least}`, least <= 1)];
  const fromOne = countedFrom(1, "step numbers", simplify(title) === "step");
  const hours = atMinutes(
    numbers.map((hour) => hour * 60),
    horizon,
    `hours, so ${numbers[0]} is ${numbers[0]}:00`,
  );
  if (least > 0) return fromOne.certain ? [fromOne] : [fromOne, hours];
  return horizon.stepMinutes === 60
    ? [hours]
    : [countedFrom(0, "steps counted from 0", false), hours];
}

/** The time of day at which the horizon begins, in minutes. */
const firstMinute = (horizon: Horizon): number =>
  minutesAt(0, horizon) - dayAt(0, horizon) * DAY_MINUTES;

/** The steps that begin so many minutes after the midnight that begins the horizon's first day. */
function atMinutes(minutes: readonly number[], horizon: Horizon, meaning: string): StepReading {
  const first = firstMinute(horizon);
  const steps = minutes.map((sinceMidnight) => {
    const minute = sinceMidnight - first;
    const step = Math.round(minute / horizon.stepMinutes) + 0;
    return step >= 0 && step < horizon.steps && Math.round(step * horizon.stepMinutes) === minute
      ? step
      : undefined;
  });
  return { steps, meaning, certain: false };
}

/** The minutes since the first midnight, for "18:00", "6 PM" or "Day 2 06:00". */
function clockMinutes(label: string): number | undefined {
  const match = CLOCK.exec(label);
  if (!match) return undefined;
  const [, day = "1", hour, minute, half]: (string | undefined)[] = match;
  if ((minute ?? half) === undefined || Number(day) < 1) return undefined;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  return (Number(day) - 1) * DAY_MINUTES + hours * 60 + Number(minute ?? 0);
}

function fromClock(
  minutes: readonly number[],
  horizon: Horizon,
  hasDays: boolean,
  nearStep: number,
): StepReading[] {
  const { steps, stepMinutes } = horizon;
  const isWhole = minutes.length === steps;
  // Times that only wrap past midnight, as 01:00 … 00:00 do, are in order already.
  const inOrder = minutes.every(
    (minute, i) => (Math.round(minutes[0] + i * stepMinutes) - minute) % DAY_MINUTES === 0,
  );
  if (isWhole && inOrder) {
    const meaning = "the times of all steps, in order";
    return [{ steps: [...minutes.keys()], meaning, certain: minutes[0] === firstMinute(horizon) }];
  }
  if (hasDays || dayAt(steps - 1, horizon) === dayAt(0, horizon)) {
    const reading = atMinutes(minutes, horizon, "clock times");
    return [{ ...reading, certain: isWhole || inOrder }];
  }
  // A time that is no later than the one before it begins the next day.
  let midnights = 0;
  const running = minutes.map((minute, i) => {
    if (i > 0 && minute <= minutes[i - 1]) midnights++;
    return minute + midnights * DAY_MINUTES;
  });
  const nearDay = dayAt(nearStep, horizon) - dayAt(0, horizon);
  const nameOf = (day: number): string =>
    horizon.start ? formatDate((dayAt(0, horizon) + day) * DAY_MINUTES, "D MMM") : `day ${day + 1}`;
  return [...new Set([nearDay, 0, 1])].map((day) =>
    atMinutes(
      running.map((minute) => minute + day * DAY_MINUTES),
      horizon,
      `clock times on ${nameOf(day)}`,
    ),
  );
}

/**
 * The steps that begin at time stamps, for each order of day and month that finds the most. There
 * is no reading if a stamp falls inside a step, since that would sample a finer series.
 */
function fromDates(labels: readonly string[], horizon: Horizon, start: Moment): StepReading[] {
  const year = Number(formatDate(start.minutes, "YYYY"));
  const dates: DateReading[][] = [];
  for (const label of labels) {
    const read = (inYear: number): DateReading[] =>
      /^\d{5}(\.\d+)?$/.test(label) ? readSerialDate(Number(label)) : readDate(label, inYear);
    let readings = read(year);
    if (readings.length === 0) return [];
    // A date without a year may lie after New Year.
    if (readings[0].minutes < start.minutes - 183 * DAY_MINUTES) readings = read(year + 1);
    dates.push(readings);
  }
  const hasOrders = dates.some((readings) => readings[0].order !== undefined);
  const orders: (DateOrder | undefined)[] = hasOrders ? ["month first", "day first"] : [undefined];
  const found = orders.flatMap((order) => {
    const positions = dates.map((readings) => {
      const date = readings.find((reading) => (reading.order ?? order) === order);
      return date ? (onClockOf(start, date) - start.minutes) / horizon.stepMinutes : NaN;
    });
    const isInside = (position: number): boolean => position >= 0 && position < horizon.steps;
    if (positions.some((at) => Number.isNaN(at) || (isInside(at) && !Number.isInteger(at))))
      return [];
    const steps = positions.map((position) => (isInside(position) ? position : undefined));
    return { order, steps, count: positions.filter(isInside).length };
  });
  const most = Math.max(1, ...found.map(({ count }) => count));
  const best = found.filter(({ count }) => count === most);
  const certain = best.every(({ steps }) => steps.every((step, i) => step === best[0].steps[i]));
  return best.slice(0, certain ? 1 : undefined).map(({ order, steps }) => ({
    steps,
    meaning: order && !certain ? `dates, ${order}` : "dates and times",
    certain,
    byDate: true,
  }));
}

/** Whether each step is labelled by the time at which it ends, as markets label their hours. */
function isByEnds({ steps }: StepReading, horizon: Horizon): boolean {
  const last = horizon.steps - 1;
  return (
    steps.length === horizon.steps &&
    steps.every((step, i) => step === (i < last ? i + 1 : undefined))
  );
}

function allReadings(
  labels: readonly string[],
  horizon: Horizon,
  title: string,
  nearStep: number,
): StepReading[] {
  const areSteps = simplify(title) === "step" && /^\d+$/.test(labels[0]);
  const dated = horizon.start && !areSteps ? fromDates(labels, horizon, horizon.start) : [];
  if (dated.length > 0 && isByEnds(dated[0], horizon))
    return [
      { steps: [...labels.keys()], meaning: "the ends of all steps", certain: false },
      ...dated,
    ];
  if (dated.length > 0) return dated;
  const numbers = labels.map((label) => Number(NUMBERED.exec(label)?.[1]));
  if (numbers.every(Number.isInteger)) return fromNumbers(numbers, horizon, title);
  const minutes = labels.flatMap((label) => clockMinutes(label) ?? []);
  if (minutes.length === labels.length)
    return fromClock(minutes, horizon, /^day/i.test(labels[0]), nearStep);
  if (labels.length !== horizon.steps || !labels.every((label) => ISO_STAMP.test(label))) return [];
  const positions = new Map(labels.toSorted().map((label, step) => [label, step]));
  const steps = labels.map((label) => positions.get(label));
  return [{ steps, meaning: "the times of all steps", certain: !horizon.start }];
}

/**
 * The ways in which labels can stand for steps, the likeliest first; none if they are not labels
 * of steps. `title` is the text that heads them, such as "Step". Clock times without a day are
 * first looked for on the day of `nearStep`.
 */
export function readStepLabels(
  labels: readonly string[],
  horizon: Horizon,
  title = "",
  nearStep = 0,
): StepReading[] {
  if (labels.length === 0) return [];
  const trimmed = labels.map((label) => label.trim());
  return allReadings(trimmed, horizon, title, nearStep).filter(({ steps }) => {
    const found = steps.filter((step) => step !== undefined);
    return found.length > 0 && new Set(found).size === found.length;
  });
}
