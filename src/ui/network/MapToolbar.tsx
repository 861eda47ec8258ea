import type { ReactNode } from "react";
import type { Layout } from "./layout/after-edit.ts";
import { chooseScenario, runTitle, useIsCurrent } from "../../state/runs/runs.ts";
import { Banner } from "../widgets/Banner.tsx";
import { Button, IconButton } from "../widgets/Button.tsx";
import { GroupBy } from "../widgets/GroupBy.tsx";
import { formatCount } from "../../study/wording/format.ts";
import { listed } from "../../instance/wording.ts";
import { Menu, MenuCheckbox, MenuItem } from "../widgets/Menu.tsx";
import { Select } from "../widgets/Select.tsx";
import { setMapState, useMapState } from "./map-state.ts";
import { ContingencySearch, DeviceSearch } from "./MapSearch.tsx";
import type { MapNetwork } from "./map-data.ts";
import { drawInterface } from "./picking.ts";
import { PickingBar } from "./PickingBar.tsx";
import type { Source } from "./use-source.ts";

interface MapToolbarProps {
  readonly source: Source;
  readonly grid: MapNetwork;
  readonly layout: Layout | undefined;
  readonly onLayOutAgain: () => void;
}

/** The controls above the map, and what must be said about its data. */
export function MapToolbar({ source, grid, layout, onLayOutAgain }: MapToolbarProps): ReactNode {
  const { run, scenarios, scenario } = source;
  const { system, result, unmodelled } = grid;
  const isCurrent = useIsCurrent(run);
  const fixedPrices = useMapState((state) => state.fixedPrices);
  const unplaced =
    layout?.geography?.places.flatMap((place, bus) => (place ? [] : layout.names[bus])) ?? [];
  const hideRun = (): void => setMapState({ hiddenRunId: run?.id });
  return (
    <>
      <div className="toolbar">
        <DeviceSearch grid={grid} layout={layout} />
        <ContingencySearch grid={grid} />
        <span className="spacer" />
        <GroupBy system={system} />
        {run && result && scenarios.length > 1 && (
          <Select
            aria-label="Scenario on the map"
            value={scenario}
            options={scenarios}
            onChange={(choice) => chooseScenario(run, choice)}
          />
        )}
        {run && (
          <Select
            aria-label="Data on the map"
            className="map-source"
            value={result ? "run" : "instance"}
            options={[
              { value: "run", label: runTitle(run) },
              { value: "instance", label: "Instance" },
            ]}
            onChange={(value) => setMapState({ hiddenRunId: value === "run" ? undefined : run.id })}
          />
        )}
        <Menu align="end" trigger={<IconButton icon="more" label="Map options" />}>
          <MenuCheckbox checked={fixedPrices} onChange={(on) => setMapState({ fixedPrices: on })}>
            One price scale for all steps
          </MenuCheckbox>
          {system.lines.length > 0 && (
            <MenuItem onClick={drawInterface}>Draw a new interface</MenuItem>
          )}
          <MenuItem disabled={layout?.geography && unplaced.length === 0} onClick={onLayOutAgain}>
            Lay out again
          </MenuItem>
        </Menu>
      </div>
      {run && result && !isCurrent && (
        <Banner
          tone="warning"
          actions={
            <Button compact onClick={hideRun}>
              Show the instance
            </Button>
          }
        >
          {run.variant?.index ? "Part of a sweep" : "Out of date"}: the map shows the data of this
          run, which differ from the open file.
        </Banner>
      )}
      <PickingBar />
      {unplaced.length > 0 && (
        <Banner tone="info">
          {formatCount(unplaced.length, "bus")} without coordinates, placed by the lines:{" "}
          {listed(unplaced, 5)}. Drag a bus to store its place.
        </Banner>
      )}
      {unmodelled && <Banner tone="info">{unmodelled}</Banner>}
      {system.lines.length === 0 && system.buses.length > 0 && (
        <Banner tone="info">With no transmission lines, all buses act as one node.</Banner>
      )}
    </>
  );
}
