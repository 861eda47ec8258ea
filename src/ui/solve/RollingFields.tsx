import { useId, useState, type ReactNode } from "react";
import {
  actualCandidates,
  changeRolling,
  choiceOf,
  choose,
  findActual,
  isLookAhead,
  isWindow,
  rolls,
  useRolling,
  type StudyChoice,
} from "../../state/runs/rolling-settings.ts";
import { useWorkspace, type Study } from "../../state/workspace/workspace.ts";
import { DEFAULT_ERRORS, type ForecastErrors } from "../../study/forecast-errors.ts";
import { ErrorFields, errorTexts, readErrors, type ErrorTexts } from "../overview/ErrorFields.tsx";
import { Select } from "../widgets/Select.tsx";
import type { NumberRule } from "./NumberInput.tsx";
import { NumberSetting } from "./NumberSetting.tsx";

const HORIZON_OPTIONS = [
  { value: "whole", label: "All at once" },
  { value: "rolling", label: "Rolling horizon" },
];
const WINDOW: NumberRule = {
  unit: "h",
  range: { test: isWindow, cause: "the window must be above 0" },
};
const LOOK_AHEAD: NumberRule = {
  unit: "h",
  range: { test: isLookAhead, cause: "the look-ahead must be at least 0" },
};

/** Without an `id` for a label to point at, it names itself. */
export function HorizonSelect({
  study,
  id,
}: {
  readonly study: Study;
  readonly id?: string;
}): ReactNode {
  const rolling = useRolling((settings) => rolls(study, settings));
  return (
    <Select
      id={id}
      aria-label={id === undefined ? "How to solve" : undefined}
      title="A rolling horizon solves one window after another, which takes far less time and memory for weeks or a year."
      value={rolling ? "rolling" : "whole"}
      options={HORIZON_OPTIONS}
      onChange={(next) => choose(study, { rolls: next === "rolling" })}
    />
  );
}

function ErrorSettings({
  study,
  errors,
}: {
  readonly study: Study;
  readonly errors: ForecastErrors;
}): ReactNode {
  const [texts, setTexts] = useState(() => errorTexts(errors));
  const [opened] = useState(errors);
  const read = readErrors(texts);
  const take = (next: ErrorTexts): void => {
    const taken = readErrors(next);
    setTexts(next);
    choose(study, { realTime: { errors: typeof taken === "string" ? opened : taken } });
  };
  return (
    <div className="error-settings small">
      <ErrorFields texts={texts} onTexts={take} />
      {typeof read === "string" && (
        <p className="error tone-icon" role="alert">
          {read}. The errors stay as they were.
        </p>
      )}
    </div>
  );
}

function RealTimeSetting({ study }: { readonly study: Study }): ReactNode {
  const id = useId();
  const studies = useWorkspace((state) => state.studies);
  const { realTime } = choiceOf(study, useRolling());
  const files = actualCandidates(study, studies);
  const options: { value: string; label: string; choice: StudyChoice }[] = [
    { value: "none", label: "None", choice: { realTime: undefined } },
    { value: "errors", label: "Forecast errors", choice: { realTime: { errors: DEFAULT_ERRORS } } },
    ...files.map(({ id: value, name }) => ({
      value,
      label: name,
      choice: { realTime: { fileName: name }, actualId: value },
    })),
  ];
  let value = realTime ? "errors" : "none";
  if (realTime && "fileName" in realTime) {
    const file = findActual(study, realTime.fileName);
    value = file?.id ?? "closed";
    if (!file) options.push({ value, label: `${realTime.fileName} (not open)`, choice: {} });
  }
  return (
    <>
      <div className="setting">
        <label htmlFor={id}>Real time</label>
        <Select
          {...{ id, value, options }}
          onChange={(next) =>
            choose(study, options.find((each) => each.value === next)?.choice ?? {})
          }
        />
        <p className="small muted">
          Dispatches each window again, against drawn errors or another open file of what really
          happened.
        </p>
      </div>
      {realTime && "errors" in realTime && <ErrorSettings study={study} errors={realTime.errors} />}
    </>
  );
}

export function RollingFields({ study }: { readonly study: Study }): ReactNode {
  const { window, lookAhead } = useRolling();
  return (
    <>
      <NumberSetting
        label="Window (h)"
        rule={WINDOW}
        help="Each solve keeps this much."
        value={window}
        onValue={(hours) => changeRolling({ window: hours })}
      />
      <NumberSetting
        label="Look-ahead (h)"
        rule={LOOK_AHEAD}
        help="Each solve also sees this much of what follows."
        value={lookAhead}
        onValue={(hours) => changeRolling({ lookAhead: hours })}
      />
      <RealTimeSetting study={study} />
    </>
  );
}
