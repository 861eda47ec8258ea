import { useMemo, type ReactNode } from "react";
import { stepTitle } from "../../../instance/time.ts";
import { findRenames } from "../../../instance/renames.ts";
import { useDoc } from "../../../state/workspace/workspace.ts";
import type { Member } from "../../../system/groups.ts";
import { isKind, KIND_IDS } from "../../../system/kinds/kinds.ts";
import { BINDING_FIELDS, bindingRules, type Binding } from "../../../schedule/analysis/binding.ts";
import { stepsAcross } from "../../../schedule/analysis/data-table.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import { UNIT_ORDERS, unitTotals, type UnitTotals } from "../../../schedule/analysis/units.ts";
import type { Rules } from "../../../schedule/schedule.ts";
import { goTo, useView } from "../../../state/screen/view.ts";
import { deviceColour } from "../../../study/charts/colours.ts";
import type { Grid } from "../../../study/charts/grid-drawing.ts";
import { forEachStretch } from "../../../study/charts/stretches.ts";
import { GridChart } from "../../charts/GridChart.tsx";
import { roundedBox } from "../../../study/charts/shapes.ts";
import { TimeChart } from "../../charts/TimeChart.tsx";
import { useChartTheme } from "../../charts/use-chart-theme.ts";
import { Button } from "../../widgets/Button.tsx";
import { EmptyState } from "../../widgets/EmptyState.tsx";
import { busPriceCharts } from "../../../study/charts/device-series.ts";
import { DeviceCharts } from "./DeviceCharts.tsx";
import { DeviceFigures } from "./DeviceFigures.tsx";
import { barBox } from "../../../study/charts/gantt-grid.ts";
import { rulesOf, type Shown } from "../shown.ts";
import { UnitPicker } from "./UnitPicker.tsx";
import { takeUnitsOut } from "../schedule/what-if.ts";

/** The same for each chart, so that their steps line up. */
const GUTTER = 136;

interface UnitProps {
  readonly result: ScenarioResult;
  readonly unit: UnitTotals;
}

function BindingChart({ result, unit, rules }: UnitProps & { readonly rules: Rules }): ReactNode {
  const { system } = result;
  const { grid, rows } = useMemo(() => {
    const byStep = bindingRules(result, unit.index, rules);
    const colour = deviceColour(result.system, "thermal", unit.name);
    const binding = (Object.keys(BINDING_FIELDS) as Binding[])
      .map((name) => ({ name, values: byStep.map((bound) => Number(bound.includes(name))) }))
      .filter(({ values }) => values.includes(1));
    const drawn: Grid = {
      horizon: result.system,
      rowTitle: "Rule",
      gutter: GUTTER,
      rows: binding,
      paintRow: (painter, row, area) =>
        forEachStretch(
          area,
          (t) => binding[row].values[t] || undefined,
          (_, start, end) =>
            painter.path(roundedBox(barBox(area, start, end), 3), { fill: colour }),
        ),
      read: (_, t) => ({
        title: stepTitle(t, result.system),
        lines: [["Binding", byStep[t].join(", ") || "Nothing"]],
      }),
    };
    return { grid: drawn, rows: binding };
  }, [result, unit, rules]);
  return (
    <GridChart
      title={`What binds ${unit.name}`}
      grid={grid}
      table={() => stepsAcross("Rule (1: it binds)", system, rows)}
      empty="None of this unit's own rules binds in any step."
      onOpen={(rule) =>
        goTo({ table: "thermal", name: unit.name, field: BINDING_FIELDS[rule as Binding].key })
      }
    />
  );
}

/** The selected device or, without one, the thermal unit that produces most. */
function useDevice(result: ScenarioResult): Member | undefined {
  const selection = useView((view) => view.selection);
  const { system } = result;
  if (selection && isKind(selection.table)) {
    const row = system[selection.table].findIndex(({ name }) => name === selection.names[0]);
    if (row >= 0) return { table: selection.table, row };
  }
  const table = KIND_IDS.find((kind) => system[kind].length > 0);
  return table && { table, row: unitTotals(result).toSorted(UNIT_ORDERS.energy).at(0)?.index ?? 0 };
}

export function UnitView(shown: Shown): ReactNode {
  const { run, result } = shown;
  const rules = rulesOf(shown);
  const theme = useChartTheme();
  const doc = useDoc();
  const device = useDevice(result);
  const bus = device && result.system[device.table][device.row].bus;
  const prices = useMemo(
    () => (bus === undefined ? [] : busPriceCharts(result, bus, theme)),
    [result, bus, theme],
  );
  if (!device)
    return <EmptyState title="No devices">This file has only buses and lines.</EmptyState>;
  const { table, row } = device;
  const { name } = result.system[table][row];
  const nameNow = (): string => findRenames(run.files[0].doc, doc).get(table)?.get(name) ?? name;
  return (
    <>
      <div className="row">
        <UnitPicker {...{ result, table, row }} />
        <Button icon="edit" onClick={() => goTo({ table, name: nameNow() })}>
          Edit
        </Button>
        {table === "thermal" && (
          <Button
            title="Make it unavailable for the whole horizon"
            onClick={() => takeUnitsOut([nameNow()])}
          >
            Take out
          </Button>
        )}
      </div>
      <DeviceFigures {...{ result, table, row }} />
      <DeviceCharts {...{ result, table, name }} height={190} gutter={GUTTER} />
      {rules && table === "thermal" && (
        <BindingChart {...{ result, rules }} unit={unitTotals(result)[row]} />
      )}
      {prices.map((chart) => (
        <TimeChart
          key={chart.title}
          {...chart}
          horizon={result.system}
          height={150}
          gutter={GUTTER}
        />
      ))}
    </>
  );
}
