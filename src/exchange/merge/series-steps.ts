// Takes a series' rows to steps: by their stamps, their step numbers, or else their order.
import { DAY_MINUTES } from "../../instance/dates.ts";
import { InputError } from "../../instance/input-error.ts";
import type { Json } from "../../instance/json.ts";
import { placeSeries, type PlacedSeries } from "../../instance/stamps/place-series.ts";
import type { TimeChoices } from "../../instance/stamps/questions.ts";
import { readStamps, stampsInOrder, type Stamps } from "../../instance/stamps/read-stamps.ts";
import { readClock, textOf } from "../../instance/stamps/stamp-text.ts";
import type { Values } from "../../instance/stamps/step-values.ts";
import type { TimeColumns } from "../../instance/stamps/time-columns.ts";
import { timelineOf } from "../../instance/stamps/timeline.ts";
import { readStepLabels } from "../../instance/text/step-labels.ts";
import { describeSteps, type Horizon } from "../../instance/time.ts";
import { counted, quoted } from "../../instance/wording.ts";
import type { View } from "../grid.ts";

export interface SeriesRows {
  readonly view: View;
  readonly headerRow: number;
  /** The rows that hold values. */
  readonly body: readonly number[];
  readonly time: TimeColumns | undefined;
  /** The columns that may number the steps. */
  readonly labels: readonly number[];
}

/** The step of each row, where a column names steps of the horizon and nothing else. */
function numberedSteps(
  { view, headerRow, body, labels }: SeriesRows,
  horizon: Horizon,
): number[] | undefined {
  for (const column of labels) {
    const texts = body.map((row) => textOf(view.rows[row][column]));
    const reading = readStepLabels(texts, horizon, textOf(view.rows[headerRow][column])).at(0);
    const steps = reading?.steps.filter((step) => step !== undefined) ?? [];
    if (steps.length === body.length && (reading?.certain || steps.length === horizon.steps))
      return steps;
  }
  return undefined;
}

function atSteps(
  steps: readonly number[],
  columns: readonly Values[],
  horizon: Horizon,
): PlacedSeries {
  const series = columns.map((values) => {
    const placed = Array.from<Json | undefined>({ length: horizon.steps });
    steps.forEach((step, row) => (placed[step] = values[row]));
    return placed;
  });
  const notes =
    steps.length < horizon.steps
      ? [`The file has only ${describeSteps(steps, horizon)}; the others stay as they are`]
      : [];
  return { horizon, series, spacing: horizon.stepMinutes, questions: [], notes };
}

/**
 * A note on labels that seem to be times, in a form that cannot be read. They are refused where
 * their clock times show that the rows do not follow one another a step apart.
 */
function unreadTimes(
  { view, body, labels }: SeriesRows,
  { stepMinutes }: Horizon,
): string | undefined {
  for (const column of labels) {
    const texts = body.map((row) => textOf(view.rows[row][column]));
    if (!/\d:\d\d|\d{4}/.test(texts[0])) continue;
    const minutes = texts.map(
      (text) => readClock(/\d\d?:\d\d( ?[ap]m)?/i.exec(text)?.[0] ?? "")?.minutes ?? NaN,
    );
    const cause = `${quoted(texts[0])} cannot be read as a time`;
    if (
      minutes.some((time, i) => Math.abs((time - minutes[i - 1] - stepMinutes) % DAY_MINUTES) > 0)
    )
      throw new InputError(
        `${view.source}: cell ${view.cellName(body[0], column)}: ${cause}. Write it like 2025-08-14 06:00`,
      );
    return `${cause}, so the rows are taken in order`;
  }
  return undefined;
}

/** `columns` have a value for each row of the body, and `peaking` is as for `placeSeries`. Throws `InputError`. */
export function placeRows(
  rows: SeriesRows,
  columns: readonly Values[],
  horizon: Horizon,
  choices: TimeChoices,
  peaking: readonly Values[],
): PlacedSeries {
  const { view, body, time } = rows;
  const { steps, stepMinutes } = horizon;
  const cellName = (row: number, column: number): string =>
    `${view.source}: cell ${view.cellName(body[row], column)}`;
  const stamps =
    time && body.length > 0
      ? readStamps(
          time,
          body.map((row) => view.rows[row]),
          horizon,
          cellName,
        )
      : undefined;
  const place = (readings: readonly Stamps[]): PlacedSeries => {
    try {
      return placeSeries(readings, columns, horizon, choices, peaking);
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`${view.source}: ${error.message}`)
        : error;
    }
  };
  if (time && stamps) {
    const hasDays = (time.date ?? time.month) !== undefined;
    const isClock = (time.clock ?? time.hour ?? time.minute) !== undefined;
    const isSpacedOtherwise = (): boolean =>
      timelineOf(stamps[0], { stepMinutes, areEnds: false }).spacing !== stepMinutes;
    if (hasDays || (isClock && isSpacedOtherwise())) return place(stamps);
  }
  const numbered = body.length > 0 ? numberedSteps(rows, horizon) : undefined;
  if (
    numbered &&
    !columns.some((values) => values.includes(undefined) && numbered.length === steps)
  )
    return atSteps(numbered, columns, horizon);
  if (numbered) {
    const moments = numbered.map((step) => ({ minutes: step * stepMinutes }));
    return place([{ moments, isDated: false, marks: "start", length: stepMinutes }]);
  }
  if (stamps) return place(stamps);
  if (body.length >= steps) {
    const note = unreadTimes(rows, horizon);
    return place(stampsInOrder(body.length, horizon).map((inOrder) => ({ ...inOrder, note })));
  }
  throw new InputError(
    `${view.source}: it has ${counted(body.length, "value")} for each device, but the horizon has ${counted(steps, "step")}. Change the horizon first, or number some steps in a column "Step"`,
  );
}
