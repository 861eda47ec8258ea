// Takes columns of values from their rows to the steps of a horizon, by the rows' true times.
// CSV files, workbooks and pastes all go this way: findTimeColumns, readStamps, placeSeries.
import { writeMoment } from "../dates.ts";
import { describeSteps, type Horizon } from "../time.ts";
import { counted, listed } from "../wording.ts";
import { choosePeriod, duration, type Period } from "./choose-period.ts";
import { chooseTimeline } from "./choose-timeline.ts";
import { Asking, type TimeChoices, type TimeOption, type TimeQuestion } from "./questions.ts";
import type { Stamps } from "./read-stamps.ts";
import { stepValues, type Values } from "./step-values.ts";
import { beforeGaps, endOf, evenly, nameInstant, type Slot, type Timeline } from "./timeline.ts";

export interface PlacedSeries {
  /** The horizon that the series are for. `moveHorizon` gives it to the instance. */
  readonly horizon: Horizon;
  /** For each column, a value for each step, or `undefined` where the step is to stay as it is. */
  readonly series: readonly Values[];
  /** How many minutes a row of the file lasts. */
  readonly spacing: number;
  readonly questions: readonly TimeQuestion[];
  /** Sentences without their full stops. */
  readonly notes: readonly string[];
}

type Option<Key extends keyof TimeChoices> = TimeOption<NonNullable<TimeChoices[Key]>>;

function askSpacing(
  timeline: Timeline,
  horizon: Horizon,
  asking: Asking,
  finding: string,
): TimeChoices["spacing"] {
  const { spacing } = timeline;
  const { stepMinutes } = horizon;
  const isCoarser = spacing > stepMinutes;
  const options: Option<"spacing">[] = [
    {
      value: "resample",
      label: isCoarser ? "Hold each value through its steps" : "Take the mean over each step",
    },
  ];
  if (isCoarser) options.push({ value: "interpolate", label: "Join the values by straight lines" });
  if (spacing !== stepMinutes && 60 % spacing === 0)
    options.push({ value: "file", label: `Change the instance's step to ${duration(spacing)}` });
  options.push({ value: "ignore", label: "Take each row as one step" });
  // To draw lines between rows that are finer than the steps is to take their mean.
  const assumed = asking.choices.spacing === "interpolate" ? "resample" : undefined;
  return asking.ask("spacing", finding, options, assumed);
}

function askDuplicates(
  timeline: Timeline,
  slots: readonly Slot[],
  columns: readonly Values[],
  asking: Asking,
): TimeChoices["duplicates"] {
  const repeated = slots.filter(({ rows }) => rows.length > 1);
  const differing = repeated.filter(({ rows }) =>
    columns.some(
      (values) =>
        new Set(rows.map((row) => values[row]).filter((value) => value !== undefined)).size > 1,
    ),
  );
  const name = (some: readonly Slot[]): string =>
    nameInstant(timeline, some[0].at) +
    (some.length > 1 ? ` and ${counted(some.length - 1, "other time")}` : "");
  if (differing.length === 0) {
    if (repeated.length > 0)
      asking.notes.push(
        `The rows for ${name(repeated)} repeat the same values, which are taken once`,
      );
    return "first";
  }
  return asking.ask("duplicates", `The file has different rows for ${name(differing)}`, [
    { value: "first", label: "Take the first" },
    { value: "last", label: "Take the last" },
    { value: "mean", label: "Take their mean" },
  ]);
}

const FILLS: readonly Option<"gaps">[] = [
  { value: "interpolate", label: "Fill by a straight line" },
  { value: "hold", label: "Hold the value before" },
  { value: "zero", label: "Fill with 0" },
  { value: "keep", label: "Leave those steps as they are" },
];
const CLOSE: Option<"gaps"> = { value: "close", label: "Move the later rows up" };

/** The spans of time without a row that reach into `from` to `to`, in words. */
function describeGaps(timeline: Timeline, from = -Infinity, to = Infinity): string | undefined {
  const { slots, spacing } = timeline;
  const gaps = slots
    .slice(1)
    .map(({ at }, i) => [slots[i].at + spacing, at])
    .filter(([start, end]) => start < end && start < to && end > from);
  if (gaps.length === 0) return undefined;
  const names = gaps
    .slice(0, 3)
    .map(([start, end]) => `${duration(end - start)} from ${nameInstant(timeline, start)}`);
  return `The file has no row for ${listed(gaps.length > 3 ? [...names, counted(gaps.length - 3, "other gap")] : names)}`;
}

function noteCoverage(
  timeline: Timeline,
  { horizon, from }: Period,
  before: Horizon,
  asking: Asking,
): void {
  const { steps, stepMinutes, start } = horizon;
  const [first, end] = [timeline.slots[0].at, endOf(timeline)].map(
    (at) => (at - from) / stepMinutes,
  );
  const covered = Array.from({ length: steps }, (_, step) => step).filter(
    (step) => step + 1 > first && step < end,
  );
  if (covered.length < steps)
    asking.notes.push(
      `The file has only ${describeSteps(covered, horizon)}; the others stay as they are`,
    );
  if ([first, end].some((edge) => edge > 0 && edge < steps && !Number.isInteger(edge)))
    asking.notes.push("The file begins or ends inside a step, which takes the mean of its part");
  if (start && start.minutes !== before.start?.minutes)
    asking.notes.push(`"Start time" is now ${writeMoment(start)}`);
  const hasOffsets = timeline.slots[0].shown.offset !== undefined;
  if (start && timeline.isDated && hasOffsets && start.offset === undefined)
    asking.notes.push(
      `"Start time" has no offset from UTC, so it is taken to be on the file's clock`,
    );
}

/**
 * `columns` hold a value for each row of `stamps`, of which there is at least one. While a
 * question `isOpen`, the result is only a preview. Throws `InputError` for a period that is not
 * in the file. The peak is that of the sum of the `peaking` columns.
 */
export function placeSeries(
  stamps: readonly Stamps[],
  columns: readonly Values[],
  given: Horizon,
  choices: TimeChoices = {},
  peaking = columns,
): PlacedSeries {
  const asking = new Asking(choices);
  const isEmpty = (row: number): boolean =>
    columns.every((values) => (values[row] ?? null) === null);
  let timeline = chooseTimeline(stamps, given, asking, isEmpty);
  let horizon = given;
  const { spacing } = timeline;
  const apart = `The rows are ${duration(spacing)} apart, and the steps ${duration(given.stepMinutes)}`;
  let resampling =
    spacing === given.stepMinutes ? undefined : askSpacing(timeline, given, asking, apart);
  if (resampling === "ignore") timeline = evenly(timeline, given.stepMinutes);
  if (resampling === "file")
    horizon = {
      ...given,
      stepMinutes: spacing,
      steps: Math.ceil((given.steps * given.stepMinutes) / spacing),
    };
  if (choices.gaps === "close" && beforeGaps(timeline).length > 0) {
    asking.ask("gaps", describeGaps(timeline) ?? "", [...FILLS, CLOSE]);
    timeline = evenly(timeline, timeline.spacing);
  }
  const totalOf = ({ rows: [row] }: Slot): number =>
    peaking.reduce((sum, values) => sum + (Number(values[row]) || 0), 0);
  let period = choosePeriod(timeline, horizon, asking, totalOf);
  const [from, to] = [period.from, period.from + period.horizon.steps * horizon.stepMinutes];
  const inside = timeline.slots.filter(({ at }) => at + timeline.spacing > from && at < to);
  const astray = resampling
    ? undefined
    : inside.find(({ at }) => (at - from) % horizon.stepMinutes !== 0);
  if (astray) {
    resampling = askSpacing(
      timeline,
      horizon,
      asking,
      `The row of ${nameInstant(timeline, astray.at)} begins inside a step`,
    );
    if (resampling === "ignore") {
      timeline = evenly({ ...timeline, slots: inside }, horizon.stepMinutes);
      period = { ...period, from: inside[0].at };
    }
  }
  const duplicates = askDuplicates(timeline, inside, columns, asking);
  const missing = describeGaps(timeline, from, to);
  const hole = inside.find(({ rows }) =>
    columns.some((values) => rows.every((row) => values[row] === undefined)),
  );
  let gaps: TimeChoices["gaps"];
  if (missing) gaps = asking.ask("gaps", missing, [...FILLS, CLOSE]);
  else if (hole && !asking.questions.some(({ key }) => key === "gaps"))
    gaps = asking.ask(
      "gaps",
      `Some cells are empty, first at ${nameInstant(timeline, hole.at)}`,
      FILLS,
      // Steps that the horizon has only just got have no values to keep.
      period.horizon.steps > horizon.steps ? undefined : "keep",
    );
  else if (hole) asking.notes.push("Empty cells leave their steps as they are");
  noteCoverage(timeline, period, given, asking);
  const settled = { duplicates, gaps, spacing: resampling };
  return {
    horizon: period.horizon,
    series: columns.map((values) => stepValues(timeline, values, period, settled)),
    spacing,
    questions: asking.questions,
    notes: asking.notes,
  };
}
