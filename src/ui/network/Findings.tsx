import { useState, type ReactNode } from "react";
import type { Layout } from "./layout/after-edit.ts";
import { limitStatus } from "../../schedule/analysis/network-state.ts";
import type { BindingLimit } from "../../schedule/schedule.ts";
import { select } from "../../state/screen/view.ts";
import { formatCount } from "../../study/wording/format.ts";
import { Tooltip } from "../widgets/Tooltip.tsx";
import { setMapState, zoomTo } from "./map-state.ts";
import { showOnMap } from "./MapSearch.tsx";
import type { Styling } from "./styling.ts";
import type { NetworkAtStep } from "./map-data.ts";

interface FindingProps<T> {
  readonly noun: string;
  readonly after?: string;
  readonly tone?: "error" | "warning";
  readonly items: readonly T[];
  readonly onShow: (item: T) => void;
}

/** A button with a count, such as of overloaded lines. Each click zooms to the next of them. */
function Finding<T>({ noun, after = "", tone, items, onShow }: FindingProps<T>): ReactNode {
  const [clicks, setClicks] = useState(0);
  if (items.length === 0) return null;
  const showNext = (): void => {
    onShow(items[clicks % items.length]);
    setClicks(clicks + 1);
  };
  return (
    <Tooltip text={items.length > 1 ? "Go to each in turn" : "Go to it"}>
      <button type="button" className={`badge ${tone ?? ""}`} onClick={showNext}>
        {`${formatCount(items.length, noun)} ${after}`.trim()}
      </button>
    </Tooltip>
  );
}

interface FindingsProps {
  readonly snapshot: NetworkAtStep;
  readonly styling: Styling;
  readonly layout: Layout;
}

/** Counts the overloads, islands and other trouble that could be missed on a large map. */
export function Findings({ snapshot, styling, layout }: FindingsProps): ReactNode {
  const { system, structure, lines, lost, result, step } = snapshot;
  const { islands, unconnected, dangling } = structure;
  const show = (table: "buses" | "lines") => (index: number) =>
    showOnMap({ grid: snapshot, layout }, table, system[table][index].name);
  const showIsland = (buses: readonly number[]): void => {
    select({ table: "buses", names: buses.map((bus) => system.buses[bus].name) });
    zoomTo(layout, buses);
  };
  const whose = (status: string): number[] =>
    styling.congested.filter((line) => lines && limitStatus(lines, line) === status);
  const ofLines = { noun: "line", onShow: show("lines") };
  const ofBuses = { noun: "bus", onShow: show("buses") };
  const broken = [...system.lines.keys()].filter(
    (line) => system.lines[line].source < 0 || system.lines[line].target < 0,
  );
  // Limits after a contingency explain why prices differ when no line on the map is at its limit.
  const binding = (result?.prices?.limits ?? []).filter(
    (limit) => limit.step === step && limit.contingency !== undefined,
  );
  const showBinding = ({ flowgate, contingency = -1 }: BindingLimit): void => {
    setMapState({ contingency: system.contingencies[contingency].name });
    show("lines")(flowgate);
  };
  const joined = islands.filter((buses) => !unconnected.has(buses[0]));
  // The largest island is the main network, so only the others are offered.
  const smallFirst = joined.length > 1 ? [...joined.slice(1), joined[0]] : [];
  return (
    <div className="map-findings">
      <span className="small muted">
        {formatCount(system.buses.length, "bus")}, {formatCount(system.lines.length, "line")}
      </span>
      <Finding {...ofLines} after="over the limit" tone="error" items={whose("over")} />
      <Finding {...ofLines} after="at the limit" tone="warning" items={whose("at")} />
      <Finding
        noun="binding contingency limit"
        tone="warning"
        items={binding}
        onShow={showBinding}
      />
      <Finding {...ofLines} after="out" items={[...lost]} />
      <Finding {...ofBuses} after="out of balance" tone="error" items={styling.unbalanced} />
      <Finding {...ofLines} after="to an unknown bus" tone="error" items={broken} />
      <Finding noun="island" tone="warning" items={smallFirst} onShow={showIsland} />
      <Finding {...ofBuses} noun="unconnected bus" tone="error" items={[...unconnected]} />
      <Finding {...ofBuses} noun="dangling bus" items={[...dangling]} />
    </div>
  );
}
