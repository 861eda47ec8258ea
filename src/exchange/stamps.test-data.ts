// Instances and merges for the tests of time stamps.
import { applyChanges } from "../instance/change.ts";
import { asObject, toObject, valueAt, type Json, type JsonObject } from "../instance/json.ts";
import { isOpen, type TimeChoices } from "../instance/stamps/questions.ts";
import { parseCsv } from "./csv.ts";
import { guessTarget, planMerge, type Target } from "./merge/merge.ts";

export interface Setting {
  readonly steps: number;
  readonly stepMinutes?: number;
  readonly start?: string;
  readonly buses?: Readonly<Record<string, number | number[]>>;
}

export function instanceOf({
  steps,
  stepMinutes = 60,
  start,
  buses = { Mill: -1 },
}: Setting): JsonObject {
  return toObject({
    Parameters: {
      Version: "0.4",
      "Time horizon (min)": steps * stepMinutes,
      "Time step (min)": stepMinutes,
      ...(start && { "Start time": start }),
    },
    Buses: Object.fromEntries(
      Object.entries(buses).map(([name, load]) => [name, { "Load (MW)": load }]),
    ),
  });
}

interface Merged {
  readonly load: (bus?: string) => Json | undefined;
  readonly start: Json | undefined;
  /** The keys of the open questions, and what they say. */
  readonly open: string[];
  readonly asked: string;
  readonly notes: string;
  readonly rejected: readonly string[];
}

export function mergeText(
  setting: Setting,
  text: string,
  time?: TimeChoices,
  given?: Target,
): Merged {
  const [doc, grid] = [instanceOf(setting), parseCsv(text, "a.csv")];
  const target = given ?? guessTarget(doc, grid);
  if (!target) throw new Error(`No target for ${text}`);
  const {
    changes,
    notes,
    rejected,
    timeQuestions = [],
  } = planMerge(doc, grid, target, undefined, { time });
  const after = applyChanges(doc, changes).doc;
  const open = timeQuestions.filter(isOpen);
  return {
    load: (bus = "Mill") => valueAt(after, ["Buses", bus, "Load (MW)"]),
    start: asObject(after.get("Parameters")).get("Start time"),
    open: open.map(({ key }) => key),
    asked: open.map(({ message }) => message).join(". "),
    notes: notes.join(" "),
    rejected,
  };
}
