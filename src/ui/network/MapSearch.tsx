// The two search boxes of the map's toolbar.
import { useCallback, type ReactNode } from "react";
import { clockTime } from "../../instance/time.ts";
import type { Layout } from "./layout/after-edit.ts";
import { rankLimits } from "../../schedule/analysis/lines.ts";
import { KIND_IDS } from "../../system/kinds/kinds.ts";
import { select } from "../../state/screen/view.ts";
import { IconButton } from "../widgets/Button.tsx";
import { Finder } from "../widgets/Finder.tsx";
import { setMapState, zoomTo } from "./map-state.ts";
import { SYMBOLS } from "./styling.ts";
import { busesOf, targetsOf, type MapNetwork, type Target } from "./map-data.ts";

interface SearchProps {
  readonly grid: MapNetwork;
  readonly layout: Layout | undefined;
}

/** Selects a bus, line or device, and zooms to it. */
export function showOnMap(
  { grid, layout }: SearchProps,
  table: Target["table"],
  name: string,
): void {
  select({ table, names: [name] });
  const buses = targetsOf(grid, table, [name]).flatMap((target) => busesOf(grid, target));
  if (layout) zoomTo(layout, buses);
}

export function DeviceSearch({ grid, layout }: SearchProps): ReactNode {
  const { system } = grid;
  const entries = useCallback(() => {
    const busName = (bus: number): string => system.buses[bus]?.name ?? "an unknown bus";
    return [
      ...system.buses.map(({ name }) => ({ table: "buses" as const, name, hint: "Bus" })),
      ...KIND_IDS.flatMap((table) =>
        system[table].map(({ name, bus }) => {
          return { table, name, hint: `${SYMBOLS[table].label} at ${busName(bus)}` };
        }),
      ),
      ...system.lines.map(({ name, source, target }) => {
        const hint = `Line from ${busName(source)} to ${busName(target)}`;
        return { table: "lines" as const, name, hint };
      }),
      ...system.interfaces.map(({ name }) => ({
        table: "interfaces" as const,
        name,
        hint: "Interface",
      })),
    ];
  }, [system]);
  return (
    <Finder
      label="Find on the map"
      placeholder="Find a bus, line or unit"
      entries={entries}
      onChoose={({ table, name }) => showOnMap({ grid, layout }, table, name)}
    />
  );
}

export function ContingencySearch({ grid }: Pick<SearchProps, "grid">): ReactNode {
  const { system, result, contingency } = grid;
  // Contingencies with a binding limit come first, the most costly at the top.
  const entries = useCallback(() => {
    const ranked = result ? rankLimits(result) : [];
    const dearest = new Map(ranked.toReversed().map((limit) => [limit.contingency, limit]));
    return system.contingencies
      .map(({ name, lines }) => {
        const limit = dearest.get(name);
        const out = lines.map((line) => system.lines[line].name).join(", ") || "no line";
        const binds = limit
          ? `; ${limit.name} binds at ${clockTime(limit.worst.step, system)}`
          : "";
        return { name, limit, hint: `${out} out${binds}` };
      })
      .sort((a, b) => (b.limit?.value ?? 0) - (a.limit?.value ?? 0));
  }, [system, result]);
  if (system.contingencies.length === 0) return null;
  return (
    <>
      <Finder
        byHint
        label="Show a contingency"
        placeholder={contingency === undefined ? "Show a contingency" : `After ${contingency}`}
        entries={entries}
        onChoose={({ name }) => setMapState({ contingency: name })}
      />
      {contingency !== undefined && (
        <IconButton
          icon="close"
          label="Back to every line in service"
          onClick={() => setMapState({ contingency: undefined })}
        />
      )}
    </>
  );
}
