// A study's settings on their way into a link or a study file, and out of one.
import type { SharedSettings } from "../../exchange/study-file/layout.ts";
import { keepOwnSettings } from "../runs/own-settings.ts";
import { choiceOf, choose, rollingSettingsOf } from "../runs/rolling-settings.ts";
import { solveSettingsOf } from "../runs/solving-settings.ts";
import { chooseLabelOf, labelChoice } from "../screen/grouping.ts";
import type { Study } from "../workspace/workspace.ts";

/** The number of workers and the warm start belong to a machine, and stay behind. */
export function settingsToShare(study: Study): SharedSettings {
  const { gap, timeLimit, rules } = solveSettingsOf(study);
  const { window, lookAhead, gap: windowGap } = rollingSettingsOf(study);
  const { rolls, realTime } = choiceOf(study);
  return {
    solve: { gap, timeLimit, rules },
    rolling: { window, lookAhead, gap: windowGap },
    rolls,
    realTime,
    groupBy: labelChoice(study.id),
  };
}

const differing = <T extends object>(given: T | undefined, usual: T): Partial<T> =>
  Object.fromEntries(
    Object.entries(given ?? {}).filter(([key, value]) => value !== usual[key as keyof T]),
  ) as Partial<T>;

/**
 * Returns whether any solve setting differs from the reader's. `companions` came in the same file,
 * and may hold the study's actual instance.
 */
export function takeSettings(
  study: Study,
  { solve, rolling, rolls, realTime, groupBy }: SharedSettings,
  companions: readonly Study[],
): boolean {
  const own = {
    solve: differing(solve, solveSettingsOf()),
    rolling: differing(rolling, rollingSettingsOf()),
  };
  const differs = Object.values(own).some((part) => Object.keys(part).length > 0);
  if (differs) keepOwnSettings(study, own);
  if (rolls !== undefined || realTime) {
    const actual = companions
      .flatMap((other) => (other === study ? [] : other.files))
      .find(({ name }) => realTime && "fileName" in realTime && name === realTime.fileName);
    choose(study, { rolls, realTime, actualId: actual?.id });
  }
  if (groupBy !== undefined) chooseLabelOf(study.id, groupBy);
  return differs;
}
