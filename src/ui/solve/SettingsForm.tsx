import { useEffect, useId, useRef, useState, type ReactNode } from "react";
import { tidy } from "../../instance/edits/series.ts";
import { isRefusal } from "../../instance/read-number.ts";
import type { Rules } from "../../schedule/schedule.ts";
import {
  changeSettings,
  CORES,
  isGap,
  isTimeLimit,
  useSettings,
} from "../../state/runs/solving-settings.ts";
import { notify } from "../../state/screen/notices.ts";
import { Select } from "../widgets/Select.tsx";
import { NumberInput, readSetting, type NumberRule } from "./NumberInput.tsx";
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

interface NumberSettingProps {
  readonly label: string;
  readonly rule: NumberRule;
  readonly help: string;
  readonly value: number;
  readonly onValue: (value: number) => void;
}

/** Text that cannot be taken leaves the setting as it was when the form opened, and says so. */
function NumberSetting({ value, onValue, ...input }: NumberSettingProps): ReactNode {
  const { label, rule } = input;
  const [opened] = useState(value);
  const [text, setText] = useState(opened === rule.blank?.value ? "" : String(opened));
  const cause = useRef<string>(undefined);
  useEffect(
    () => () => {
      if (cause.current) notify("warning", `${label} was not changed: ${cause.current}.`);
    },
    [label],
  );
  const take = (next: string): void => {
    const parsed = readSetting(next, rule);
    cause.current = isRefusal(parsed) ? parsed.cause : undefined;
    setText(next);
    onValue(isRefusal(parsed) ? opened : parsed.value);
  };
  return <NumberInput {...input} text={text} onText={take} />;
}

export function SettingsForm(): ReactNode {
  const { gap, timeLimit, rules, workers, cold } = useSettings();
  const id = useId();
  return (
    <div className="stack solve-settings">
      <NumberSetting
        label="Gap (%)"
        rule={GAP}
        help="Stop once the cost is proven to be this close to the best possible. 0 asks for the exact optimum."
        value={tidy(gap * 100)}
        onValue={(percent) => changeSettings({ gap: tidy(percent / 100) })}
      />
      <NumberSetting
        label="Time limit (s)"
        rule={TIME_LIMIT}
        help="When time runs out, the best schedule so far is kept."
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
        <p className="small muted">Each takes a core and its own copy of the model.</p>
      </div>
      <div className="setting">
        <label htmlFor={`${id}-start`}>Start</label>
        <Select
          id={`${id}-start`}
          value={cold ? "cold" : "warm"}
          options={START_OPTIONS}
          onChange={(next) => changeSettings({ cold: next === "cold" })}
        />
        <p className="small muted">
          A cold start with one worker repeats exactly, and equals the command line.
        </p>
      </div>
    </div>
  );
}
