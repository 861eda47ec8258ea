import { useMemo, type ReactNode } from "react";
import { stepTitle } from "../../../instance/time.ts";
import { probabilities } from "../../../system/system.ts";
import { BINDING_FIELDS, bindingRules, type Binding } from "../../../schedule/analysis/binding.ts";
import { stepsAcross } from "../../../schedule/analysis/data-table.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import {
  expectedEarnings,
  UNIT_ORDERS,
  unitEarnings,
  unitTotals,
  type UnitTotals,
} from "../../../schedule/analysis/units.ts";
import type { Rules } from "../../../schedule/schedule.ts";
import { resultsOf } from "../../../state/runs/runs.ts";
import { goTo, useView } from "../../../state/screen/view.ts";
import { deviceColour } from "../../../study/charts/colours.ts";
import { forEachStretch, type Grid } from "../../../study/charts/grid-drawing.ts";
import { GridChart } from "../../charts/GridChart.tsx";
import { roundedBox } from "../../../study/charts/shapes.ts";
import { TimeChart } from "../../charts/TimeChart.tsx";
import { useChartTheme } from "../../charts/use-chart-theme.ts";
import { Button } from "../../widgets/Button.tsx";
import { EmptyState } from "../../widgets/EmptyState.tsx";
import { formatCount, formatMoney, formatNumber } from "../../../study/wording/format.ts";
import { busPriceCharts } from "../../../study/charts/device-series.ts";
import { DeviceCharts } from "./DeviceCharts.tsx";
import { Figures } from "../parts/Figures.tsx";
import { barBox } from "../../../study/charts/gantt-grid.ts";
import { rulesOf, useNamesNow, type Shown } from "../shown.ts";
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

function UnitFigures({ run, scenario, result, unit }: Shown & UnitProps): ReactNode {
  const { scenarios } = resultsOf(run);
  const {
    cost,
    energyRevenue,
    reserveRevenue = 0,
    profit,
  } = scenario === "expected"
    ? expectedEarnings(scenarios, probabilities(scenarios.map(({ system }) => system)), unit.index)
    : unitEarnings(result, unit.index);
  const hours = (unit.stepsOn * result.system.stepMinutes) / 60;
  return (
    <Figures
      figures={[
        {
          label: "Energy",
          value: `${formatNumber(unit.energy, 1)} MWh`,
          detail: `on for ${formatNumber(hours)} h, ${formatCount(unit.starts, "start")}`,
        },
        {
          label: "Cost",
          value: formatMoney(cost),
          detail: unit.capacity > 0 && `${formatNumber(unit.fullLoadCost)} $/MWh at full output`,
        },
        energyRevenue !== undefined && {
          label: "Revenue",
          value: formatMoney(energyRevenue + reserveRevenue),
          detail: `${formatMoney(reserveRevenue)} of it from reserves`,
        },
        profit !== undefined && {
          label: "Profit",
          value: formatMoney(profit),
          tone: profit <= -0.005 ? "warning" : undefined,
          detail: "at marginal prices",
        },
      ]}
    />
  );
}

export function UnitView(shown: Shown): ReactNode {
  const { result } = shown;
  const rules = rulesOf(shown);
  const theme = useChartTheme();
  const namesNow = useNamesNow(shown);
  const chosen = useView(({ selection }) =>
    selection?.table === "thermal" ? selection.names[0] : undefined,
  );
  const units = useMemo(() => unitTotals(result), [result]);
  const unit =
    units.find(({ name }) => name === chosen) ?? units.toSorted(UNIT_ORDERS.energy).at(0);
  const prices = useMemo(
    () => (unit ? busPriceCharts(result, result.system.thermal[unit.index].bus, theme) : []),
    [result, unit, theme],
  );
  if (!unit)
    return (
      <EmptyState title="No thermal units">
        Other devices have their charts under Dispatch.
      </EmptyState>
    );
  const { name } = unit;
  return (
    <>
      <div className="row">
        <UnitPicker units={units} name={name} />
        <Button icon="edit" onClick={() => goTo({ table: "thermal", name: namesNow([name])[0] })}>
          Edit
        </Button>
        <Button
          title="Make it unavailable for the whole horizon"
          onClick={() => takeUnitsOut(namesNow([name]))}
        >
          Take out
        </Button>
      </div>
      <UnitFigures {...shown} unit={unit} />
      <DeviceCharts result={result} table="thermal" name={name} height={190} gutter={GUTTER} />
      {rules && <BindingChart {...{ result, unit, rules }} />}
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
