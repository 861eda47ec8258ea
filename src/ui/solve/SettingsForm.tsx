import { useId, type ReactNode } from "react";
import { tidy } from "../../instance/edits/series.ts";
import type { Rules } from "../../schedule/schedule.ts";
import {
  changeSettings,
  CORES,
  isGap,
  isTimeLimit,
  useSettings,
} from "../../state/runs/solving-settings.ts";
import { changeRolling, rolls, useRolling } from "../../state/runs/rolling-settings.ts";
import { useActiveStudy } from "../../state/workspace/workspace.ts";
import { Select } from "../widgets/Select.tsx";
import type { NumberRule } from "./NumberInput.tsx";
import { NumberSetting } from "./NumberSetting.tsx";
import { HorizonSelect, RollingFields } from "./RollingFields.tsx";
import { RULES } from "../../study/wording/run-wording.ts";

const RULE_OPTIONS = (Object.keys(RULES) as Rules[]).map((value) => ({
  value,
  label: value === "format" ? RULES.format.title : `${RULES[value].title} (${value})`,
}));
const WORKER_OPTIONS = Array.from({ length: CORES }, (_, i) => ({
  value: i + 1,
  label: String(i + 1),
}));
const START_OPTIONS = [
  { value: "warm", label: "Warm, from the last run" },
  { value: "cold", label: "Cold" },
];

const GAP: NumberRule = {
  unit: "%",
  range: {
    test: (percent) => isGap(percent / 100),
    cause: "the gap must be at least 0 and below 100",
  },
};
const TIME_LIMIT: NumberRule = {
  unit: "s",
  blank: { value: Infinity, text: "none" },
  range: { test: isTimeLimit, cause: "the time limit must be above 0, or empty for none" },
};

export function SettingsForm(): ReactNode {
  const { gap, timeLimit, rules, workers, cold } = useSettings();
  const id = useId();
  const study = useActiveStudy();
  const rolling = useRolling();
  const rollsNow = study !== undefined && rolls(study, rolling);
  return (
    <div className="stack solve-settings">
      <div className="setting">
        <label htmlFor={`${id}-horizon`}>Horizon</label>
        {study && <HorizonSelect id={`${id}-horizon`} study={study} />}
      </div>
      {rollsNow && <RollingFields study={study} />}
      <NumberSetting
        key={String(rollsNow)}
        label="Gap (%)"
        rule={GAP}
        help={
          rollsNow
            ? "For each window."
            : "Stop once the cost is proven to be this close to the best possible. 0 asks for the exact optimum."
        }
        value={tidy((rollsNow ? rolling.gap : gap) * 100)}
        onValue={(percent) =>
          (rollsNow ? changeRolling : changeSettings)({ gap: tidy(percent / 100) })
        }
      />
      <NumberSetting
        label="Time limit (s)"
        rule={TIME_LIMIT}
        help={`${rollsNow ? "For each window. " : ""}When time runs out, the best schedule so far is kept.`}
        value={timeLimit}
        onValue={(seconds) => changeSettings({ timeLimit: seconds })}
      />
      <div className="setting">
        <label htmlFor={`${id}-rules`}>Rules</label>
        <Select
          id={`${id}-rules`}
          value={rules}
          options={RULE_OPTIONS}
          onChange={(next) => changeSettings({ rules: next })}
        />
        <p className="small muted">{RULES[rules].help}</p>
      </div>
      <div className="setting">
        <label htmlFor={`${id}-workers`}>Workers</label>
        <Select
          id={`${id}-workers`}
          value={workers}
          options={WORKER_OPTIONS}
          onChange={(next) => changeSettings({ workers: next })}
        />
        <p className="small muted">
          How many points of a sweep are solved at once. Each takes a core.
        </p>
      </div>
      {!rollsNow && (
        <div className="setting">
          <label htmlFor={`${id}-start`}>Start</label>
          <Select
            id={`${id}-start`}
            value={cold ? "cold" : "warm"}
            options={START_OPTIONS}
            onChange={(next) => changeSettings({ cold: next === "cold" })}
          />
          <p className="small muted">A cold start repeats exactly, and equals the command line.</p>
        </div>
      )}
    </div>
  );
}
