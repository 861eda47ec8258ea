// Gives an instance the horizon of an imported series.
import { applyChanges, type Change } from "../change.ts";
import { DAY_MINUTES, onClockOf, writeMoment } from "../dates.ts";
import { PARAMETERS } from "../fields.ts";
import type { JsonList, JsonObject } from "../json.ts";
import { horizonOf, type Horizon } from "../time.ts";
import { setCell } from "./cells.ts";
import { mapAllSeries, resample, SAME_SYSTEM, setHorizon } from "./resample.ts";

/** `steps` values from `first` on. Past either end, the nearest day repeats or the value holds. */
function shifted(list: JsonList, first: number, { steps, stepMinutes }: Horizon): JsonList {
  const day = DAY_MINUTES / stepMinutes;
  const last = list.length - 1;
  return Array.from({ length: steps }, (_, step) => {
    const at = first + step;
    if (list.length < day || !Number.isInteger(day)) return list[Math.max(0, Math.min(last, at))];
    if (at < 0) return list[at + Math.ceil(-at / day) * day];
    return list[at > last ? at - Math.ceil((at - last) / day) * day : at];
  });
}

/** The step of `from` at which `to` begins: by date where they overlap, and else by time of day. */
function firstStep(from: Horizon, to: Horizon): number {
  if (!from.start || !to.start) return 0;
  const minutes = onClockOf(from.start, to.start) - from.start.minutes;
  const first = Math.round(minutes / to.stepMinutes);
  if (first < from.steps && first + to.steps > 0) return first;
  const hasDay = from.steps * from.stepMinutes >= DAY_MINUTES;
  return hasDay ? Math.round((minutes % DAY_MINUTES) / to.stepMinutes) : 0;
}

/** The changes that set the step, the length and the start, and fit every series to them. */
export function moveHorizon(doc: JsonObject, to: Horizon): Change[] {
  const old = horizonOf(doc);
  if (!old) return [];
  const steps = Math.ceil((old.steps * old.stepMinutes) / to.stepMinutes);
  const from = { ...old, steps, stepMinutes: to.stepMinutes };
  let changes =
    old.stepMinutes === to.stepMinutes ? [] : resample(doc, { ...SAME_SYSTEM, to: from });
  const first = firstStep(from, to);
  if (first !== 0 || steps !== to.steps) {
    const stepped = applyChanges(doc, changes).doc;
    changes = changes.concat(
      setHorizon(stepped, to),
      mapAllSeries(stepped, (list) => (list.length === steps ? shifted(list, first, to) : list)),
    );
  }
  const start = to.start && writeMoment(to.start);
  if (start && start !== (old.start && writeMoment(old.start)))
    changes.push(setCell(doc, "parameters", "", PARAMETERS.start, start));
  return changes;
}
