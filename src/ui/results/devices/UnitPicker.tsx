import { useCallback, type ReactNode } from "react";
import type { UnitTotals } from "../../../schedule/analysis/units.ts";
import { select } from "../../../state/screen/view.ts";
import { Finder } from "../../widgets/Finder.tsx";
import { formatNumber } from "../../../study/wording/format.ts";
import { Select } from "../../widgets/Select.tsx";

/** A longer list is hard to look through, and the browser lays out all of it even while it is shut. */
const MOST_LISTED = 300;

const choose = (name: string): void => select({ table: "thermal", names: [name] });

interface UnitPickerProps {
  readonly units: readonly UnitTotals[];
  readonly name: string;
}

export function UnitPicker({ units, name }: UnitPickerProps): ReactNode {
  const entries = useCallback(
    () =>
      units.map((unit) => ({
        name: unit.name,
        hint: unit.stepsOn > 0 ? `${formatNumber(unit.energy, 0)} MWh` : "idle",
      })),
    [units],
  );
  if (units.length <= MOST_LISTED) {
    const options = units.map((unit) => ({ value: unit.name, label: unit.name }));
    return (
      <Select
        aria-label="Thermal unit"
        className="truncate"
        value={name}
        options={options}
        onChange={choose}
      />
    );
  }
  return (
    <>
      <strong className="truncate">{name}</strong>
      <Finder
        label="Thermal unit"
        placeholder="Find another unit"
        entries={entries}
        onChoose={(entry) => choose(entry.name)}
      />
    </>
  );
}
