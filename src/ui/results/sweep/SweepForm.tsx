import { useId, useState, type FormEvent, type ReactNode } from "react";
import { addsPerMwh, isNumeric, type BulkEdit } from "../../../instance/edits/bulk.ts";
import { applyChanges } from "../../../instance/change.ts";
import { shownFigureFields } from "../../../instance/edits/unit-figures.ts";
import type { Field, TableId } from "../../../instance/field.ts";
import { DEVICE_TABLES, FUEL, PARAMETERS, TABLES } from "../../../instance/fields.ts";
import { sameJson, type JsonObject } from "../../../instance/json.ts";
import { isRefusal, quantityOf } from "../../../instance/text/read-number.ts";
import { fieldsOf, rowsOf } from "../../../instance/tables.ts";
import { listed } from "../../../instance/wording.ts";
import { attempt } from "../../../state/screen/notices.ts";
import { useSolving } from "../../../state/runs/solving.ts";
import {
  MOST_SWEEP_POINTS,
  outagePlan,
  rangePlan,
  type SweepPlan,
} from "../../../study/sweep-plan.ts";
import { runSweep } from "../../../state/runs/sweep.ts";
import { useView } from "../../../state/screen/view.ts";
import { useDoc } from "../../../state/workspace/workspace.ts";
import { NumberInput, readSetting, type NumberRule } from "../../solve/NumberInput.tsx";
import { solvableInputs } from "../../solve/request-solve.tsx";
import { Button } from "../../widgets/Button.tsx";
import { formatCount } from "../../../study/wording/format.ts";
import { Select, type Option } from "../../widgets/Select.tsx";
import { startingRange, useSweepChoices, type SweepChoices } from "./sweep-form.ts";

const KINDS: readonly Option<SweepChoices["kind"]>[] = [
  { value: "range", label: "A value over a range" },
  { value: "outage", label: "Each unit out in turn" },
];

const PRICE_KINDS: typeof KINDS = [
  { value: "fuel", label: "A fuel’s price" },
  { value: "carbon", label: "The carbon price" },
];

const OPERATIONS: readonly Option<BulkEdit["operation"]>[] = [
  { value: "scale", label: "Percent of present" },
  { value: "add", label: "Amount to add" },
  { value: "set", label: "New value" },
];

function numericFields(doc: JsonObject, table: TableId): Field[] {
  if (table === "parameters") return [PARAMETERS.balancePenalty, PARAMETERS.carbonPrice];
  const figures = table === "thermal" ? shownFigureFields(doc) : [];
  return [...figures, ...fieldsOf(doc, table)].filter(isNumeric);
}

interface ChoiceProps<T> {
  readonly label: string;
  readonly value: T;
  readonly options: readonly Option<T>[];
  readonly onChange: (value: T) => void;
}

function Choice<T extends string>({ label, ...select }: ChoiceProps<T>): ReactNode {
  const id = useId();
  return (
    <div className="setting">
      <label htmlFor={id}>{label}</label>
      <Select id={id} {...select} />
    </div>
  );
}

function refusal(doc: JsonObject, { points }: SweepPlan): string | undefined {
  if (points.length > MOST_SWEEP_POINTS + 1)
    return `A sweep takes at most ${MOST_SWEEP_POINTS} points. Select fewer units.`;
  const changes = points.some((point) => applyChanges(doc, point.changes(doc)).doc !== doc);
  return changes
    ? undefined
    : "This sweep would change nothing: the rows have no such value to vary. To vary a value of 0, choose “New value”.";
}

const POINTS: NumberRule = {
  unit: "",
  range: {
    test: (count) => Number.isInteger(count) && count >= 2 && count <= MOST_SWEEP_POINTS,
    cause: `use 2 to ${MOST_SWEEP_POINTS} points`,
  },
};

const rowsLabel = (names: readonly string[]): string => `Only ${listed(names, 3)}`;

/** A sweep of a price is a range whose table, row and field need no choosing. */
function withPriceTarget(choices: SweepChoices, fuel: string | undefined): SweepChoices {
  if (choices.kind !== "fuel" && choices.kind !== "carbon") return choices;
  if (fuel === undefined) return { ...choices, kind: "range" };
  return choices.kind === "fuel"
    ? { ...choices, table: "fuels", field: FUEL.price.key, rows: { table: "fuels", names: [fuel] } }
    : { ...choices, table: "parameters", field: PARAMETERS.carbonPrice.key, rows: undefined };
}

export function SweepForm(): ReactNode {
  const doc = useDoc();
  const selection = useView((view) => view.selection);
  const busy = useSolving(({ job }) => job !== undefined);
  const [stored, choose] = useSweepChoices();
  const fuels = [...rowsOf(doc, "fuels").keys()];
  const fuel = fuels.find((name) => name === stored.fuel) ?? fuels.at(0);
  const choices = withPriceTarget(stored, fuel);
  const { kind, operation } = choices;
  const [error, setError] = useState<string>();
  const update = (change: Partial<SweepChoices>): void => {
    setError(undefined);
    choose(change);
  };

  const tables = (
    kind === "outage" ? [TABLES.thermal, TABLES.profiled] : [...DEVICE_TABLES, TABLES.parameters]
  )
    .filter(({ id }) => rowsOf(doc, id).size > 0 && numericFields(doc, id).length > 0)
    .map(({ id, title }) => ({ value: id, label: title }));
  const table =
    (tables.find(({ value }) => value === choices.table) ?? tables.at(0))?.value ?? "thermal";
  const fields = numericFields(doc, table);
  const field = fields.find(({ key }) => key === choices.field) ?? fields[0];
  const rows = rowsOf(doc, table);
  const names = choices.rows?.table === table ? choices.rows.names : undefined;
  const selected =
    selection?.table === table ? selection.names.filter((name) => rows.has(name)) : [];
  const scopes: Option<"all" | "chosen" | "selected">[] = [
    { value: "all", label: `All ${formatCount(rows.size, "row")}` },
  ];
  if (names) scopes.push({ value: "chosen", label: rowsLabel(names) });
  if (selected.length > 0 && !sameJson(selected, names))
    scopes.push({ value: "selected", label: `${rowsLabel(selected)} (selected)` });
  const setScope = (scope: string): void => {
    if (scope !== "chosen")
      update({ rows: scope === "all" ? undefined : { table, names: selected } });
  };

  const perMwh = addsPerMwh({ field: field.key, operation });
  const amount =
    operation === "scale" ? { unit: "%" } : perMwh ? { unit: "$/MWh" } : quantityOf(field);
  const isPrice = kind === "fuel" || kind === "carbon";
  const setKind = (next: SweepChoices["kind"]): void => {
    const keepsRange = !isPrice && (next === "range" || next === "outage");
    update({ kind: next, ...(!keepsRange && startingRange(doc, next, fuel ?? "")) });
  };
  const rules = { from: amount, to: amount, count: POINTS };
  const [from, to, count] = (["from", "to", "count"] as const).map((key) => {
    const parsed = readSetting(choices[key], rules[key]);
    return isRefusal(parsed) ? NaN : parsed.value;
  });
  const complete = kind === "outage" || [from, to, count].every(Number.isFinite);

  const start = (event: FormEvent): void => {
    event.preventDefault();
    const plan =
      kind === "outage"
        ? outagePlan(table === "profiled" ? table : "thermal", names ?? [...rows.keys()])
        : rangePlan({ table, names, field: field.key, operation, from, to, count }, doc);
    const gone = names?.filter((name) => !rows.has(name)) ?? [];
    const reason =
      gone.length > 0
        ? `The table no longer has ${listed(gone)}. Choose the rows again.`
        : refusal(doc, plan);
    setError(reason);
    if (reason) return;
    attempt(async () => {
      const inputs = await solvableInputs();
      if (inputs) await runSweep(inputs, plan);
    });
  };
  const numberInput = (key: keyof typeof rules, label: string): ReactNode => (
    <NumberInput
      label={label}
      help={rules[key].unit && `In ${rules[key].unit}`}
      rule={rules[key]}
      text={choices[key]}
      onText={(text) => update({ [key]: text })}
    />
  );

  return (
    <form className="sweep-form card" aria-label="Sweep" onSubmit={start}>
      <Choice
        label="Try"
        value={kind}
        options={fuels.length > 0 ? [...KINDS, ...PRICE_KINDS] : KINDS}
        onChange={setKind}
      />
      {kind === "fuel" && (
        <Choice
          label="Fuel"
          value={fuel ?? ""}
          options={fuels.map((name) => ({ value: name, label: name }))}
          onChange={(next) => update({ fuel: next, ...startingRange(doc, kind, next) })}
        />
      )}
      {!isPrice && (
        <>
          <Choice
            label="Table"
            value={table}
            options={tables}
            onChange={(next) => update({ table: next })}
          />
          <Choice
            label="Rows"
            value={names ? "chosen" : "all"}
            options={scopes}
            onChange={setScope}
          />
        </>
      )}
      {kind === "range" && (
        <Choice
          label="Field"
          value={field.key}
          options={fields.map(({ key }) => ({ value: key, label: key }))}
          onChange={(key) => update({ field: key })}
        />
      )}
      {kind !== "outage" && (
        <>
          <Choice
            label="As"
            value={operation}
            options={OPERATIONS}
            onChange={(next) => update({ operation: next })}
          />
          {numberInput("from", "From")}
          {numberInput("to", "To")}
          {numberInput("count", "Points")}
        </>
      )}
      <div className="row sweep-start">
        <Button type="submit" variant="primary" disabled={busy || !complete}>
          Start the sweep
        </Button>
        <span className={error ? "error tone-icon" : "small muted"} role="status">
          {error ??
            "Each point is solved with the current settings and kept as a run. The open file is not changed."}
        </span>
      </div>
    </form>
  );
}
