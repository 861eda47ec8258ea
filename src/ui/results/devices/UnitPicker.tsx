import { useMemo, type ReactNode } from "react";
import { TABLES } from "../../../instance/fields.ts";
import { deviceTotals } from "../../../schedule/analysis/device-totals.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import { select } from "../../../state/screen/view.ts";
import { formatNumber } from "../../../study/wording/format.ts";
import type { Member } from "../../../system/groups.ts";
import { KIND_IDS, type KindId } from "../../../system/kinds/kinds.ts";
import { Finder } from "../../widgets/Finder.tsx";

/** A longer list is hard to look through, and the browser lays out all of it even while it is shut. */
const MOST_LISTED = 300;

const choose = ({ table, name }: { table: KindId; name: string }): void =>
  select({ table, names: [name] });

interface UnitPickerProps extends Member {
  readonly result: ScenarioResult;
}

/** Chooses a device of any kind. */
export function UnitPicker({ result, table, row }: UnitPickerProps): ReactNode {
  const { system } = result;
  const devices = useMemo(
    () =>
      KIND_IDS.flatMap((kind) =>
        deviceTotals(result)[kind].map(({ outputMWh, energyMWh }, i) => {
          const energy = outputMWh || Math.abs(energyMWh);
          const hint = energy > 0 ? `${formatNumber(energy, 0)} MWh` : "idle";
          return {
            table: kind,
            name: result.system[kind][i].name,
            hint: `${TABLES[kind].noun}, ${hint}`,
          };
        }),
      ),
    [result],
  );
  const { name } = system[table][row];
  if (devices.length <= MOST_LISTED) {
    return (
      <select
        aria-label="Device"
        className="input truncate"
        value={`${table} ${name}`}
        onChange={({ target }) => choose(devices[target.selectedIndex])}
      >
        {KIND_IDS.filter((kind) => system[kind].length > 0).map((kind) => (
          <optgroup key={kind} label={TABLES[kind].title}>
            {system[kind].map((device) => (
              <option key={device.name} value={`${kind} ${device.name}`}>
                {device.name}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
    );
  }
  return (
    <>
      <strong className="truncate">{name}</strong>
      <Finder
        label="Device"
        placeholder="Find another device"
        entries={() => devices}
        onChoose={choose}
      />
    </>
  );
}
