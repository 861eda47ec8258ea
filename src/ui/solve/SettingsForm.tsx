import { useId, useState, type ReactNode } from "react";
import { tidy } from "../../instance/edits/series.ts";
import type { Rules } from "../../schedule/schedule.ts";
import {
  changeSettings,
  CORES,
  isGap,
  isTimeLimit,
  useSettings,
} from "../../state/runs/solving-settings.ts";
import { Select } from "../widgets/Select.tsx";
import { NumberInput } from "./NumberInput.tsx";
import { RULES } from "../../study/wording/run-wording.ts";

const RULE_OPTIONS = (Object.keys(RULES) as Rules[]).map((value) => ({
  value,
  label: value === "ucjl" ? `${RULES.ucjl.title} (ucjl)` : RULES[value].title,
}));
const WORKER_OPTIONS = Array.from({ length: CORES }, (_, i) => ({
  value: i + 1,
  label: String(i + 1),
}));

/** Text that cannot be taken leaves a setting as it was when the form opened. */
export function SettingsForm(): ReactNode {
  const { rules, workers } = useSettings();
  const [opened] = useState(useSettings.getState);
  const id = useId();
  return (
    <div className="stack solve-settings">
      <NumberInput
        label="Gap (%)"
        initial={tidy(opened.gap * 100)}
        isValid={(percent) => isGap(percent / 100)}
        rule="The gap must be at least 0 and below 100."
        help="Stop once the cost is proven to be this close to the best possible. 0 asks for the exact optimum."
        onChange={(percent) =>
          changeSettings({ gap: Number.isNaN(percent) ? opened.gap : tidy(percent / 100) })
        }
      />
      <NumberInput
        label="Time limit (s)"
        initial={opened.timeLimit}
        blank={{ value: Infinity, text: "none" }}
        isValid={isTimeLimit}
        rule="The time limit must be above 0, or empty for none."
        help="When time runs out, the best schedule so far is kept."
        onChange={(seconds) => changeSettings({ timeLimit: seconds || opened.timeLimit })}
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
        <p className="small muted">Each takes a core and its own copy of the model.</p>
      </div>
    </div>
  );
}
