// The groups of the Parameters page, each with what its values amount to for the file on screen.
import { effectiveValue, recordOf } from "../../instance/edits/cells.ts";
import type { Field } from "../../instance/field.ts";
import { PARAMETERS } from "../../instance/fields.ts";
import type { Json, JsonObject } from "../../instance/json.ts";
import { describePeriod, horizonOf, perMWh } from "../../instance/time.ts";
import { formatCount, formatNumber, formatPercent } from "../../study/wording/format.ts";

export interface ParameterGroup {
  readonly title: string;
  /** The last group also takes the fields that no group lists. */
  readonly fields: readonly Field[];
  /** `scenarios` are all the files of the study, `doc` among them. */
  readonly describe: (doc: JsonObject, scenarios: readonly JsonObject[]) => string;
  /** The titles of the commands that belong with these fields. */
  readonly commands: readonly string[];
}

const parameter = (doc: JsonObject, field: Field): Json | undefined =>
  effectiveValue(recordOf(doc, "parameters", ""), field);

function describeTime(doc: JsonObject): string {
  const horizon = horizonOf(doc);
  if (!horizon) return "The horizon is not valid.";
  const period = horizon.start ? `, ${describePeriod(horizon)}` : "";
  return `${formatCount(horizon.steps, "step")} of ${horizon.stepMinutes} min${period}.`;
}

function describePenalty(doc: JsonObject): string {
  const [penalty, horizon] = [parameter(doc, PARAMETERS.balancePenalty), horizonOf(doc)];
  if (typeof penalty !== "number" || !horizon) return "What the whole system pays for.";
  if (penalty < 0) return "All load must be served, whatever it costs.";
  return `Load is shed where a MWh would cost more than $${formatNumber(perMWh(penalty, horizon))}.`;
}

function describeScenario(doc: JsonObject, scenarios: readonly JsonObject[]): string {
  if (scenarios.length < 2) return "This file is the only scenario.";
  const weightOf = (one: JsonObject): number => Number(parameter(one, PARAMETERS.scenarioWeight));
  const share = weightOf(doc) / scenarios.reduce((sum, one) => sum + weightOf(one), 0);
  const chance =
    share > 0 && share <= 1 ? `, with a probability of ${formatPercent(share, 1)}` : "";
  return `This file is one of ${scenarios.length} scenarios${chance}.`;
}

export const PARAMETER_GROUPS: readonly ParameterGroup[] = [
  {
    title: "Time",
    fields: [PARAMETERS.horizon, PARAMETERS.horizonMinutes, PARAMETERS.step, PARAMETERS.start],
    describe: describeTime,
    commands: ["Cut out a period…"],
  },
  {
    title: "Costs",
    fields: [
      PARAMETERS.balancePenalty,
      PARAMETERS.carbonPrice,
      PARAMETERS.investmentWeight,
      PARAMETERS.operationWeight,
    ],
    describe: describePenalty,
    commands: [],
  },
  {
    title: "Uncertainty",
    fields: [PARAMETERS.scenarioName, PARAMETERS.scenarioWeight],
    describe: describeScenario,
    commands: ["Scenarios and weights…", "Draw forecast errors or scenarios…"],
  },
  { title: "File", fields: [], describe: () => "In UnitCommitment.jl's format.", commands: [] },
];

export const groupOf = (field: Field): ParameterGroup =>
  PARAMETER_GROUPS.find(({ fields }) => fields.includes(field)) ??
  PARAMETER_GROUPS[PARAMETER_GROUPS.length - 1];
