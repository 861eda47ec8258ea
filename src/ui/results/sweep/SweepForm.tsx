import { useId, useState, type FormEvent, type ReactNode } from "react";
import { isNumeric, type BulkEdit } from "../../../instance/edits/bulk.ts";
import { applyChanges } from "../../../instance/change.ts";
import type { TableId } from "../../../instance/field.ts";
import { BUS, DEVICE_TABLES, PARAMETERS, TABLES } from "../../../instance/fields.ts";
import type { JsonObject } from "../../../instance/json.ts";
import { fieldsOf, rowsOf } from "../../../instance/tables.ts";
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
import { NumberInput } from "../../solve/NumberInput.tsx";
import { solvableInputs } from "../../solve/request-solve.tsx";
import { Button } from "../../widgets/Button.tsx";
import { formatCount } from "../../../study/wording/format.ts";
import { Select, type Option } from "../../widgets/Select.tsx";

type Kind = "range" | "outage";

const KINDS: readonly Option<Kind>[] = [
  { value: "range", label: "A value over a range" },
  { value: "outage", label: "Each unit out in turn" },
];

const OPERATIONS: readonly Option<BulkEdit["operation"]>[] = [
  { value: "scale", label: "Percent of present" },
  { value: "add", label: "Amount to add" },
  { value: "set", label: "New value" },
];

function numericFields(doc: JsonObject, table: TableId): Option<string>[] {
  const fields =
    table === "parameters" ? [PARAMETERS.balancePenalty] : fieldsOf(doc, table).filter(isNumeric);
  return fields.map(({ key }) => ({ value: key, label: key }));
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
    : "This sweep would change nothing: the rows have no such value to vary.";
}

export function SweepForm(): ReactNode {
  const doc = useDoc();
  const selection = useView((view) => view.selection);
  const busy = useSolving(({ job }) => job !== undefined);
  const [kind, setKind] = useState<Kind>("range");
  const [wantedTable, setTable] = useState<TableId>("buses");
  const [wantedField, setField] = useState(BUS.load.key);
  const [operation, setOperation] = useState<BulkEdit["operation"]>("scale");
  const [scope, setScope] = useState<"selected" | "all">("selected");
  const [range, setRange] = useState({ from: 90, to: 110, count: 5 });
  const [error, setError] = useState<string>();

  const tables = (
    kind === "outage" ? [TABLES.thermal, TABLES.profiled] : [...DEVICE_TABLES, TABLES.parameters]
  )
    .filter(({ id }) => rowsOf(doc, id).size > 0 && numericFields(doc, id).length > 0)
    .map(({ id, title }) => ({ value: id, label: title }));
  const table =
    (tables.find(({ value }) => value === wantedTable) ?? tables.at(0))?.value ?? "thermal";
  const fields = numericFields(doc, table);
  const field = (fields.find(({ value }) => value === wantedField) ?? fields[0]).value;
  const rows = rowsOf(doc, table);
  const selected =
    selection?.table === table ? selection.names.filter((name) => rows.has(name)) : [];
  const names = scope === "selected" && selected.length > 0 ? selected : undefined;
  const scopes: Option<typeof scope>[] = [
    { value: "all", label: `All ${formatCount(rows.size, "row")}` },
  ];
  if (selected.length > 0)
    scopes.push({ value: "selected", label: `The ${selected.length} selected` });
  const complete = kind === "outage" || Object.values(range).every(Number.isFinite);

  const start = (event: FormEvent): void => {
    event.preventDefault();
    const plan =
      kind === "outage"
        ? outagePlan(table === "profiled" ? table : "thermal", names ?? [...rows.keys()])
        : rangePlan({ table, names, field, operation, ...range });
    const reason = refusal(doc, plan);
    setError(reason);
    if (reason) return;
    attempt(async () => {
      const inputs = await solvableInputs();
      if (inputs) await runSweep(inputs, plan);
    });
  };
  const bind = (
    key: keyof typeof range,
  ): { initial: number; onChange: (value: number) => void } => ({
    initial: range[key] || 0,
    onChange: (value) => setRange({ ...range, [key]: value }),
  });
  const changeKind = (next: Kind): void => {
    setKind(next);
    if (!complete || next === "outage")
      setRange({ from: range.from || 0, to: range.to || 0, count: range.count || 5 });
  };

  return (
    <form className="sweep-form card" aria-label="Sweep" onSubmit={start}>
      <Choice label="Try" value={kind} options={KINDS} onChange={changeKind} />
      <Choice label="Table" value={table} options={tables} onChange={setTable} />
      <Choice
        label="Rows"
        value={names ? "selected" : "all"}
        options={scopes}
        onChange={setScope}
      />
      {kind === "range" && (
        <>
          <Choice label="Field" value={field} options={fields} onChange={setField} />
          <Choice label="As" value={operation} options={OPERATIONS} onChange={setOperation} />
          <NumberInput label="From" {...bind("from")} />
          <NumberInput label="To" {...bind("to")} />
          <NumberInput
            label="Points"
            {...bind("count")}
            isValid={(count) => Number.isInteger(count) && count >= 2 && count <= MOST_SWEEP_POINTS}
            rule={`2 to ${MOST_SWEEP_POINTS}.`}
          />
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
