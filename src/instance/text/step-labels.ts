// Which steps a run of labels stands for: step numbers, hours, clock times or time stamps.
// CSV files, workbooks and pastes all read their labels here.
import { DAY_MINUTES, formatDate } from "../dates.ts";
import { simplify } from "./headers.ts";
import { InputError } from "../input-error.ts";
import { placeSeries } from "../stamps/place-series.ts";
import { isOpen } from "../stamps/questions.ts";
import { readStamps } from "../stamps/read-stamps.ts";
import { dayAt, minutesAt, type Horizon } from "../time.ts";

export interface StepReading {
  /** The step (from 0) of each label, unless the horizon has no such step. */
  readonly steps: readonly (number | undefined)[];
  /** What the labels were taken for, such as "clock times". */
  readonly meaning: string;
  /** Whether the labels leave no doubt that this is what they mean. */
  readonly certain: boolean;
}

const NUMBERED = /^[^\d-]*(\d+)(?:\.0+)?$/;
const CLOCK = /^(?:day ?(\d+),? )?(\d\d?)(?::([0-5]\d)(?::00)?)? ?(?:([ap])\.?m\.?)?$/i;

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

/** The steps of dated labels, if each is one step's and nothing about them has to be asked. */
function fromDates(labels: readonly string[], horizon: Horizon): StepReading[] {
  try {
    const rows = labels.map((label) => [label]);
    const stamps = readStamps({ date: 0, all: [0] }, rows, horizon, () => "");
    // Each row's value is its own number, as text, so the series tells which row a step got.
    const { series, questions } = placeSeries(
      stamps,
      [labels.map((_, row) => String(row))],
      horizon,
    );
    if (questions.some((question) => isOpen(question) || question.key === "gaps")) return [];
    const stepOf = new Map(series[0].map((row, step) => [Number(row), step]));
    const doubt = questions.find(({ key, answer }) => key === "stamps" || answer === "in-order");
    const meaning = !doubt
      ? "dates and times"
      : doubt.answer === "end"
        ? "the ends of steps"
        : "the times of steps, in order";
    return [{ steps: labels.map((_, row) => stepOf.get(row)), meaning, certain: !doubt }];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

function allReadings(
  labels: readonly string[],
  horizon: Horizon,
  title: string,
  nearStep: number,
): StepReading[] {
  // A spreadsheet's number for a date can be told from a step's only by the horizon's dates.
  const mayBeDates =
    !/^[\d.]+$/.test(labels[0]) ||
    /\..*\./.test(labels[0]) ||
    (horizon.start && simplify(title) !== "step");
  const dated = mayBeDates ? fromDates(labels, horizon) : [];
  if (dated.length > 0) return dated;
  const numbers = labels.map((label) => Number(NUMBERED.exec(label)?.[1]));
  if (numbers.every(Number.isInteger)) return fromNumbers(numbers, horizon, title);
  const minutes = labels.flatMap((label) => clockMinutes(label) ?? []);
  return minutes.length === labels.length
    ? fromClock(minutes, horizon, /^day/i.test(labels[0]), nearStep)
    : [];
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
