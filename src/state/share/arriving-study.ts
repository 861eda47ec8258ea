// Turns a study of a link or a study file into one of the page's, which shares no id with another.
import type { SharedRun, SharedStudy } from "../../exchange/study-file/layout.ts";
import { applyChanges, replaceSections, type Change } from "../../instance/change.ts";
import { InputError } from "../../instance/input-error.ts";
import { sameJson } from "../../instance/json.ts";
import { newId } from "../id.ts";
import { messageOf } from "../screen/notices.ts";
import { unreadRun } from "../storage/read-runs.ts";
import type { PackedRun } from "../storage/run-format.ts";
import type { Edit, HistoryStep, Study } from "../workspace/workspace.ts";
import { checkedRun } from "./check-run.ts";

export interface ArrivingRun extends Pick<SharedRun, "windows" | "name"> {
  readonly data: PackedRun;
}

export interface Arrival {
  readonly shared: SharedStudy;
  readonly study: Study;
  readonly runs: readonly ArrivingRun[];
  /** A sentence for each run that cannot be read. */
  readonly leftOut: readonly string[];
}

function studyOf({ scenarios, steps, position }: SharedStudy): Study {
  const ids = scenarios.map(() => newId());
  const byId = (changes: readonly (readonly Change[])[]): Edit =>
    new Map(ids.flatMap((id, s) => (changes[s]?.length ? [[id, changes[s]] as const] : [])));
  const history = steps.map(({ label, forward, back }): HistoryStep => ({
    label,
    forward: byId(forward),
    back: byId(back),
  }));
  const undo = history.slice(0, position);
  const [forward, back] = [new Map<string, Change[]>(), new Map<string, readonly Change[]>()];
  const files = scenarios.map(({ name, notes, instance: doc }, s) => {
    const id = ids[s];
    const undone = undo.toReversed().flatMap((step) => step.back.get(id) ?? []);
    const original = applyChanges(doc, undone).doc;
    const redone = undo.flatMap((step) => step.forward.get(id) ?? []);
    const replayed = applyChanges(original, redone).doc;
    if (!sameJson(replayed, doc)) {
      // Someone changed an edited value in the file itself. Storage keeps only the history.
      const changes = replaceSections(replayed, doc);
      forward.set(id, changes);
      back.set(id, applyChanges(replayed, changes).inverse);
    }
    return { id, name, notes, original, doc };
  });
  const study = { id: newId(), files, activeFileId: ids[0], undo };
  return back.size === 0
    ? { ...study, redo: history.slice(position).reverse() }
    : { ...study, undo: [...undo, { label: "Edit the study file", forward, back }], redo: [] };
}

/** Throws `InputError` if the history does not fit the instances. */
export function arrivalOf(shared: SharedStudy, fileName: string): Arrival {
  const { name } = shared.scenarios[0];
  let study: Study;
  try {
    study = studyOf(shared);
  } catch (error) {
    throw new InputError(`${fileName}: the edits of ${name} are damaged: ${messageOf(error)}`);
  }
  const ids = new Map(shared.scenarios.map(({ id }, s) => [id, study.files[s].id]));
  const runs: ArrivingRun[] = [];
  const leftOut: string[] = [];
  for (const run of shared.runs) {
    try {
      const data = checkedRun(run);
      const files = data.files.map((file) => ({ ...file, id: ids.get(file.id) ?? file.id }));
      runs.push({ ...run, data: { ...data, files } });
    } catch (error) {
      const { number } = unreadRun(study.id, run.data, error);
      const title = number > 0 ? `Run ${number}` : "A run";
      const cause = error instanceof TypeError ? "it is damaged" : messageOf(error);
      leftOut.push(`${title} of ${name} was left out: ${cause}.`);
    }
  }
  return { shared, study, runs, leftOut };
}
