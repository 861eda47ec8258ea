import { useMemo, useState, type ReactNode } from "react";
import { create } from "zustand";
import { timeSpan } from "../../../instance/time.ts";
import { resolve } from "../../../system/resolve.ts";
import type { System } from "../../../system/system.ts";
import { listText } from "../../../schedule/amounts.ts";
import { sameHorizon } from "../../../schedule/analysis/compare.ts";
import { commitmentTable } from "../../../schedule/analysis/result-tables.ts";
import { UNIT_ORDERS, unitTotals, type UnitOrder } from "../../../schedule/analysis/units.ts";
import { select, showSection } from "../../../state/screen/view.ts";
import { useDoc } from "../../../state/workspace/workspace.ts";
import { GridChart, type Picked } from "../../charts/GridChart.tsx";
import { useChartTheme } from "../../charts/use-chart-theme.ts";
import { Button } from "../../widgets/Button.tsx";
import { Select } from "../../widgets/Select.tsx";
import { matching, NameFilter } from "../parts/NameFilter.tsx";
import { ganttLegend, NO_UNITS } from "../../../study/charts/gantt-grid.ts";
import { ganttLabel, groupedGanttGrid } from "../../../study/charts/gantt-groups.ts";
import { useLabelChoice } from "../../../state/screen/grouping.ts";
import { labelsOf } from "../../../system/groups.ts";
import { GroupBySelect, UNGROUPED } from "../../widgets/GroupBy.tsx";
import { repinnedUnits } from "../../../study/compare-cases.ts";
import { rulesOf, useNamesNow, useSourceDoc, type Shown } from "../shown.ts";
import { pin, pinRun, takeUnitsOut } from "./what-if.ts";

const ORDERS: readonly { value: UnitOrder; label: string }[] = [
  { value: "merit", label: "Merit order" },
  { value: "capacity", label: "Largest" },
  { value: "energy", label: "Most energy" },
  { value: "starts", label: "Most starts" },
  { value: "name", label: "Name" },
];

/** Kept while the user moves between views and runs. */
const useChoices = create(() => ({
  order: "merit" as UnitOrder,
  hideIdle: false,
  ungrouped: false,
  folded: new Set<string>() as ReadonlySet<string>,
}));

function toggleFold(group: string): void {
  const folded = new Set(useChoices.getState().folded);
  if (!folded.delete(group)) folded.add(group);
  useChoices.setState({ folded });
}

function openUnit(name: string): void {
  select({ table: "thermal", names: [name] });
  showSection("results", "unit");
}

function PinBar({
  picked,
  system,
  onPinAsSolved,
}: {
  readonly onPinAsSolved: (picked?: Picked) => void;
  readonly picked: Picked | undefined;
  readonly system: System;
}): ReactNode {
  if (!picked) {
    return (
      <div className="pin-bar small">
        <span className="truncate muted">
          Drag over steps to pin a unit on or off. Double-click a unit for its details.
        </span>
        <Button
          compact
          variant="quiet"
          title="Fix every unit on or off as in this run, so that the next solve only dispatches them"
          onClick={() => onPinAsSolved()}
        >
          Pin as solved
        </Button>
      </div>
    );
  }
  const { names, first, last } = picked;
  return (
    <div className="pin-bar active small" role="group" aria-label="What if">
      <span className="truncate">
        <strong>{listText(names, 2)}</strong> {timeSpan(first, last, system)}
      </span>
      <Button compact onClick={() => pin(picked, true)}>
        Pin on
      </Button>
      <Button compact onClick={() => pin(picked, false)}>
        Pin off
      </Button>
      <Button compact onClick={() => onPinAsSolved(picked)}>
        Pin as solved
      </Button>
      <Button compact onClick={() => pin(picked, undefined)}>
        Release
      </Button>
      <Button
        compact
        title="Make it unavailable for the whole horizon"
        onClick={() => takeUnitsOut(names)}
      >
        Take out
      </Button>
    </div>
  );
}

export function GanttChart(shown: Shown): ReactNode {
  const { result } = shown;
  const rules = rulesOf(shown);
  const theme = useChartTheme();
  const order = useChoices((choices) => choices.order);
  const hideIdle = useChoices((choices) => choices.hideIdle);
  const [filter, setFilter] = useState("");
  const doc = useDoc();
  const canPin = sameHorizon(result.system, resolve(doc));
  const source = useSourceDoc(shown);
  const namesNow = useNamesNow(shown);
  const repinned = useMemo(
    () => repinnedUnits(canPin && source ? source : doc, doc),
    [canPin, source, doc],
  );
  const totals = useMemo(() => unitTotals(result), [result]);
  const options = useMemo(() => {
    const listed = matching(totals, filter).filter(({ stepsOn }) => stepsOn > 0 || !hideIdle);
    return { units: listed.sort(UNIT_ORDERS[order]), rules, repinned, theme };
  }, [totals, filter, hideIdle, order, rules, repinned, theme]);
  const labels = useMemo(() => labelsOf(result.system, ["thermal"]), [result]);
  const ungrouped = useChoices((choices) => choices.ungrouped);
  const shared = useLabelChoice();
  const choice = shared === undefined && ungrouped ? null : shared;
  const label = useMemo(() => ganttLabel(result.system, choice), [result, choice]);
  const folded = useChoices((choices) => choices.folded);
  // A unit that is searched for is shown, whichever group it is in.
  const grid = useMemo(
    () => groupedGanttGrid(result, options, label, filter === "" ? folded : undefined),
    [result, options, label, filter, folded],
  );
  const groups = grid.rows.flatMap(({ group }) => group ?? []);
  const allFolded = groups.every((group) => group.folded);
  const foldAll = (): void =>
    useChoices.setState({ folded: new Set(allFolded ? [] : groups.map(({ name }) => name)) });
  const legend = useMemo(() => ganttLegend(result, options), [result, options]);
  const controls = (
    <>
      <NameFilter noun="units" value={filter} onChange={setFilter} />
      <GroupBySelect
        {...{ labels, label }}
        plain={UNGROUPED}
        onPlain={() => useChoices.setState({ ungrouped: true })}
      />
      {groups.length > 0 && (
        <Button compact variant="quiet" disabled={filter !== ""} onClick={foldAll}>
          {allFolded ? "Unfold all" : "Fold all"}
        </Button>
      )}
      <Select
        aria-label="Order of the units"
        value={order}
        options={ORDERS}
        onChange={(next) => useChoices.setState({ order: next })}
      />
      <label>
        <input
          type="checkbox"
          checked={hideIdle}
          onChange={({ target }) => useChoices.setState({ hideIdle: target.checked })}
        />
        Hide idle
      </label>
    </>
  );
  return (
    <GridChart
      {...{ grid, legend, controls }}
      title="Commitment"
      testId="gantt"
      devices="thermal"
      maxHeight="max(260px, 100vh - 390px)"
      empty={totals.length === 0 ? NO_UNITS : "No unit matches."}
      table={() => commitmentTable(result, options.units)}
      onOpen={openUnit}
      onFold={toggleFold}
      footer={(picked) =>
        canPin &&
        grid.rows.length > 0 && (
          <PinBar
            picked={picked && { ...picked, names: namesNow(picked.names) }}
            system={result.system}
            onPinAsSolved={(part) =>
              pinRun(shown, namesNow(result.system.thermal.map(({ name }) => name)), part)
            }
          />
        )
      }
    />
  );
}
