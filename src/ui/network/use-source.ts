// Which data the map is drawn from: one scenario of the shown run, or the open file.
import { useMemo } from "react";
import type { System } from "../../system/system.ts";
import { resolve } from "../../system/resolve.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import {
  resultOf,
  resultsOf,
  useScenario,
  useShownRun,
  type Run,
  type ScenarioChoice,
} from "../../state/runs/runs.ts";
import { useDoc } from "../../state/workspace/workspace.ts";
import type { Option } from "../widgets/Select.tsx";
import { useMapState } from "./map-state.ts";
import { usePicked } from "./picking.ts";

export interface Source {
  /** The shown run, if it has a schedule, even when the user has put it aside. */
  readonly run: Run | undefined;
  readonly scenarios: readonly Option<ScenarioChoice>[];
  readonly scenario: ScenarioChoice;
  readonly data: System | ScenarioResult;
}

function scenarioOptions(run: Run): Option<ScenarioChoice>[] {
  const { scenarios, expected } = resultsOf(run);
  const options = scenarios.map(({ system }, value) => ({
    value,
    label: system.name,
  }));
  // Mean flows can be set against limits and outages only where the scenarios agree on those.
  const networkIn = ({ system }: ScenarioResult): string =>
    JSON.stringify([system.lines, system.interfaces, system.contingencies]);
  const hasMean = expected && new Set(scenarios.map(networkIn)).size === 1;
  return hasMean ? [...options, { value: "expected", label: "Expected values" }] : options;
}

export function useSource(): Source {
  const doc = useDoc();
  const shown = useShownRun();
  const run = shown?.result.solution ? shown : undefined;
  // Lines are picked on the open file, which a run may no longer match.
  const isPicking = usePicked() !== undefined;
  const hidden = useMapState((state) => state.hiddenRunId) === run?.id || isPicking;
  const scenarios = useMemo(() => (run ? scenarioOptions(run) : []), [run]);
  const wanted = useScenario(run);
  const scenario = scenarios.some(({ value }) => value === wanted) ? wanted : 0;
  const result = run && !hidden ? resultOf(run, scenario) : undefined;
  return { run, scenarios, scenario, data: result ?? resolve(doc) };
}
