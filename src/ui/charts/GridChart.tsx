import { useMemo, useState, type ReactNode } from "react";
import type { TableId } from "../../instance/field.ts";
import { select, useView } from "../../state/screen/view.ts";
import { windowOnScreen } from "../../state/screen/zoom.ts";
import { isLong } from "../../schedule/analysis/periods.ts";
import { ChartFrame, type ChartFrameProps } from "./ChartFrame.tsx";
import type { Grid, GridRange } from "../../study/charts/grid-drawing.ts";
import { GridCanvas } from "./GridCanvas.tsx";
import { useChartTheme } from "./use-chart-theme.ts";
import { ZoomButtons } from "./ZoomBar.tsx";
import { gridPicture } from "../../study/charts/grid-picture.ts";

/** Steps `first` to `last` of some devices. By name, so that it outlives sorting and new runs. */
export interface Picked {
  readonly names: readonly string[];
  readonly first: number;
  readonly last: number;
}

interface GridChartProps extends Omit<ChartFrameProps, "picture" | "children" | "footer"> {
  /** The caller memoises this, since a new value redraws the chart. */
  readonly grid: Grid;
  /** The table of the devices in the rows, whose selection the chart shares. */
  readonly devices?: TableId;
  readonly footer?: (picked: Picked | undefined) => ReactNode;
  readonly onOpen?: (name: string) => void;
  /** Folds or unfolds a group, by its name. */
  readonly onFold?: (group: string) => void;
  /** Said in place of a chart without rows. */
  readonly empty: string;
  readonly maxHeight?: string;
}

function toRange({ rows, horizon }: Grid, picked: Picked | undefined): GridRange | undefined {
  if (!picked || picked.last >= horizon.steps) return undefined;
  const row = rows.findIndex(({ name }) => name === picked.names[0]);
  if (row < 0 || picked.names.some((name, i) => rows[row + i]?.name !== name)) return undefined;
  return {
    first: { row, step: picked.first },
    last: { row: row + picked.names.length - 1, step: picked.last },
  };
}

/** The devices in a range. A heading stands for its group when it is folded, or picked alone. */
function devicesIn({ rows }: Grid, { first, last }: GridRange): string[] {
  return rows
    .slice(first.row, last.row + 1)
    .flatMap(({ name, group }) =>
      !group ? name : group.folded || first.row === last.row ? group.members : [],
    );
}

/** Rows against time on a canvas, with zoom, a range selection and the shared cursor. */
export function GridChart(props: GridChartProps): ReactNode {
  const {
    grid,
    devices,
    footer,
    onOpen,
    onFold,
    empty,
    maxHeight = "420px",
    controls,
    ...frame
  } = props;
  const theme = useChartTheme();
  const [picked, setPicked] = useState<Picked>();
  const range = useMemo(() => toRange(grid, picked), [grid, picked]);
  const selection = useView((view) => view.selection);
  const selected = useMemo(
    () => new Set(selection?.table === devices ? selection?.names : []),
    [selection, devices],
  );
  const { horizon } = grid;
  const dragZooms = isLong(horizon) && !footer;

  const onRange = (next: GridRange | undefined, done: boolean): void => {
    if (!next) return setPicked(undefined);
    const names = grid.rows.slice(next.first.row, next.last.row + 1).map(({ name }) => name);
    setPicked({ names, first: next.first.step, last: next.last.step });
    // A selection can open the inspector, which would move the chart under a dragging pointer.
    if (done && devices) select({ table: devices, names: devicesIn(grid, next) });
  };

  const allControls = (
    <>
      {controls}
      <ZoomButtons horizon={horizon} always />
    </>
  );

  return (
    <ChartFrame
      {...frame}
      picture={(size) => gridPicture({ grid, empty }, size, theme, windowOnScreen(horizon))}
      controls={allControls}
      footer={footer?.(range && picked && { ...picked, names: devicesIn(grid, range) })}
    >
      {grid.rows.length === 0 ? (
        <p className="muted">{empty}</p>
      ) : (
        <GridCanvas
          {...{ grid, dragZooms, selected, range, onRange, maxHeight }}
          label={frame.title}
          onOpen={onOpen && ((row) => onOpen(grid.rows[row].name))}
          onFold={onFold && ((row) => onFold(grid.rows[row].group?.name ?? ""))}
        />
      )}
    </ChartFrame>
  );
}
