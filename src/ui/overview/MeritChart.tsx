import { scaleLinear } from "d3-scale";
import { memo, useMemo, useRef, useState, type PointerEvent, type ReactNode } from "react";
import {
  ComposedChart,
  Line,
  ReferenceLine,
  usePlotArea,
  useXAxisScale,
  useYAxisScale,
  XAxis,
  YAxis,
} from "recharts";
import type { System } from "../../system/system.ts";
import { clockTime } from "../../instance/time.ts";
import { listTable } from "../../schedule/analysis/data-table.ts";
import { goTo, useView } from "../../state/screen/view.ts";
import { AXIS_STYLE, axisLabel } from "../charts/axis-style.ts";
import { GridLines } from "../charts/GridLines.tsx";
import { ChartFrame } from "../charts/ChartFrame.tsx";
import { seriesColour } from "../../study/charts/colours.ts";
import { useGroupLabel } from "../../state/screen/grouping.ts";
import { groupColours } from "../../study/charts/group-colours.ts";
import { groupBy, groupTitle } from "../../system/groups.ts";
import { Readout } from "../charts/Readout.tsx";
import { useSize } from "../charts/use-size.ts";
import { formatMoney, formatNumber } from "../../study/wording/format.ts";
import { meritOrder, type MeritBlock } from "../../study/adequacy.ts";
import { axisNumber, valueScale } from "../../study/charts/value-axis.ts";
import { usePlotHeight } from "../charts/figure/plot-height.ts";

export const KIND_COLOURS = {
  thermal: seriesColour(0),
  profiled: seriesColour(2),
  storage: seriesColour(3),
};

const HEIGHT = 220;
/** So that a unit that costs nothing can still be seen. */
const MIN_BAR = 3;

/** More groups than this cannot be told apart, so the bars are coloured by kind instead. */
const MOST_GROUPS = 24;

/** The bars of one colour. */
interface BarGroup {
  readonly label: string;
  readonly colour: string;
  readonly blocks: readonly MeritBlock[];
}

function barGroups(
  system: System,
  blocks: readonly MeritBlock[],
  wanted: string | undefined,
): BarGroup[] {
  const label = groupBy(system, wanted).length > MOST_GROUPS ? undefined : wanted;
  const colourOf = groupColours(system, label);
  // Thermal and profiled units share a section of the file, so no two have one name.
  const byName = new Map(blocks.map((block) => [block.name, block]));
  return groupBy(system, label, ["thermal", "profiled"])
    .map(({ name, members }) => ({
      label: groupTitle(label, name),
      colour: label === undefined ? KIND_COLOURS[members[0].table] : colourOf(name),
      blocks: members.flatMap(({ table, row }) => byName.get(system[table][row].name) ?? []),
    }))
    .filter((group) => group.blocks.length > 0);
}

interface BarsProps {
  readonly blocks: readonly MeritBlock[];
  readonly groups: readonly BarGroup[];
  readonly onHover: (block: MeritBlock | undefined) => void;
}

/** One path for each group, as there may be thousands of bars. */
const Bars = memo(function Bars({ blocks, groups, onHover }: BarsProps): ReactNode {
  const [xScale, yScale, area] = [useXAxisScale(), useYAxisScale(), usePlotArea()];
  if (!xScale || !yScale || !area) return null;
  const x = (mw: number): number => xScale(mw) ?? 0;
  const zero = yScale(0) ?? 0;
  const bar = ({ from, capacity, cost }: MeritBlock): string => {
    const [left, right] = [x(from), x(from + capacity)];
    const top = cost < 0 ? yScale(cost) : Math.min(zero - MIN_BAR, yScale(cost) ?? 0);
    return `M${left} ${zero}V${top}H${right - left > 4 ? right - 1 : right}V${zero}z`;
  };
  const blockAt = ({
    clientX,
    currentTarget,
  }: Pick<PointerEvent, "clientX" | "currentTarget">): MeritBlock | undefined => {
    const offset = area.x + clientX - currentTarget.getBoundingClientRect().left;
    return blocks.find(({ from, capacity }) => x(from + capacity) >= offset);
  };
  return (
    <g>
      {groups.map((group) => (
        <path key={group.label} fill={group.colour} d={group.blocks.map(bar).join("")} />
      ))}
      <rect
        {...area}
        fill="#000"
        fillOpacity={0}
        cursor="pointer"
        onPointerMove={(event) => onHover(blockAt(event))}
        onPointerLeave={() => onHover(undefined)}
        onClick={(event) => {
          const block = blockAt(event);
          if (block) goTo({ table: block.table, name: block.name });
        }}
      />
    </g>
  );
});

function MeritPlot({
  blocks,
  groups,
  load,
}: {
  readonly blocks: readonly MeritBlock[];
  readonly groups: readonly BarGroup[];
  readonly load: number;
}): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  const height = usePlotHeight(HEIGHT);
  const [hovered, setHovered] = useState<MeritBlock>();
  // The corners give the axes their range.
  const corners = useMemo(() => {
    const last = blocks[blocks.length - 1];
    return [
      { mw: 0, cost: Math.min(0, blocks[0].cost) },
      { mw: Math.max(load, last.from + last.capacity), cost: Math.max(0, last.cost) },
    ];
  }, [blocks, load]);
  return (
    <div ref={box} className="merit-plot" style={{ height }}>
      <ComposedChart
        width={width}
        height={height}
        data={corners}
        margin={{ top: 6, right: 16, bottom: 2, left: 0 }}
        accessibilityLayer={false}
      >
        <GridLines syncWithTicks />
        <XAxis
          {...AXIS_STYLE}
          type="number"
          dataKey="mw"
          height={38}
          domain={[0, corners[1].mw]}
          ticks={scaleLinear([0, corners[1].mw], [0, 1]).ticks(Math.min(8, width / 80))}
          tickFormatter={axisNumber}
          label={axisLabel("Cumulative capacity (MW)", "x")}
        />
        <YAxis
          {...AXIS_STYLE}
          {...valueScale(corners[0].cost, corners[1].cost, height - 50)}
          width={60}
          axisLine={false}
          tickLine={false}
          tickFormatter={axisNumber}
          label={axisLabel("$/MWh")}
        />
        <Line
          dataKey="cost"
          stroke="none"
          dot={false}
          activeDot={false}
          isAnimationActive={false}
        />
        <Bars blocks={blocks} groups={groups} onHover={setHovered} />
        <ReferenceLine x={load} stroke="var(--text)" strokeWidth={1.5} />
      </ComposedChart>
      {hovered && (
        <div className="merit-readout">
          <Readout
            title={`${hovered.name} · ${groups.find((group) => group.blocks.includes(hovered))?.label ?? ""}`}
            lines={[
              ["Cost at full output", `${formatMoney(hovered.cost)}/MWh`],
              ["Capacity", `${formatNumber(hovered.capacity)} MW`],
              ["Cheaper capacity", `${formatNumber(hovered.from)} MW`],
            ]}
          />
        </div>
      )}
    </div>
  );
}

export function MeritChart({
  system,
  load,
}: {
  readonly system: System;
  readonly load: Float64Array;
}): ReactNode {
  const step = useView((view) => Math.min(view.step, system.steps - 1));
  const blocks = useMemo(() => meritOrder(system, step), [system, step]);
  const key = useGroupLabel(system);
  const groups = useMemo(() => barGroups(system, blocks, key), [system, blocks, key]);
  const legend = [
    ...groups.map(({ label, colour }) => ({ label, colour })),
    {
      label: `Load, ${formatNumber(load[step], 0)} MW`,
      colour: "var(--text)",
      mark: "line" as const,
    },
  ];
  const header = [
    "Unit",
    "Cost at full output ($/MWh)",
    "Capacity (MW)",
    "Cumulative capacity (MW)",
  ];
  return (
    <ChartFrame
      title={`Merit order at ${clockTime(step, system)}`}
      legend={legend}
      table={() =>
        listTable(header, blocks, ({ name, cost, capacity, from }) => [
          name,
          cost,
          capacity,
          from + capacity,
        ])
      }
      footer={
        <p className="muted small">
          Each bar is a unit at its mean cost at full output; a click opens it. Click the load chart
          for another time.
        </p>
      }
    >
      {blocks.length > 0 ? (
        <MeritPlot blocks={blocks} groups={groups} load={load[step]} />
      ) : (
        <p className="muted">No unit can produce at this time.</p>
      )}
    </ChartFrame>
  );
}
