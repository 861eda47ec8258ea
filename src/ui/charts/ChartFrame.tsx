import { createContext, useContext, useRef, useState, type ReactNode } from "react";
import type { DataTable } from "../../schedule/analysis/data-table.ts";
import { cleanRows } from "../../schedule/analysis/noise.ts";
import { attempt } from "../../state/screen/notices.ts";
import { activeFile } from "../../state/workspace/workspace.ts";
import { IconButton } from "../widgets/Button.tsx";
import { baseName, download } from "../widgets/download.ts";
import { Menu, MenuItem, MenuSeparator } from "../widgets/Menu.tsx";
import { ChartLegend } from "./ChartLegend.tsx";
import "./charts.css";
import { DataTableView } from "./DataTableView.tsx";
import type { LegendItem } from "../../study/charts/legend.ts";
import type { FigureDialogProps } from "./figure/FigureDialog.tsx";
import type { PictureFormat, SavedChart } from "./figure/save-picture.ts";
import { lazyView } from "../widgets/lazy-view.tsx";
import { useChartTheme } from "./use-chart-theme.ts";
import type { Picture, PictureSize } from "../../study/charts/picture.ts";
import { FigureHelp } from "../help/HelpLink.tsx";

export interface ChartFrameProps {
  readonly title: string;
  readonly legend?: readonly LegendItem[];
  /** The numbers behind the chart, for its table and its CSV file. */
  readonly table: () => DataTable;
  /** Draws the chart for a file. Without it, the chart's own SVG is copied: see `usePlotHeight`. */
  readonly picture?: (size: PictureSize) => Picture;
  /** The link to its definition, for a chart of a field. Any other finds its own by its title. */
  readonly help?: ReactNode;
  readonly controls?: ReactNode;
  readonly footer?: ReactNode;
  readonly testId?: string;
  readonly children: ReactNode;
}

/** Whose values the charts inside show, where that is not simply the file on screen. */
export const ChartSubject = createContext<
  { readonly fileStem: string; readonly caption: string } | undefined
>(undefined);

const FigureDialog = lazyView<FigureDialogProps>(
  async () => (await import("./figure/FigureDialog.tsx")).FigureDialog,
);

function fileName(stem: string | undefined, title: string, extension: string): string {
  const words =
    title
      .normalize("NFKC")
      .toLowerCase()
      .replace(/\(.*?\)/g, "")
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  return `${[stem ?? baseName(activeFile()?.name ?? ""), ...words].join("-")}.${extension}`;
}

/** Names the file that a chart or a table with some title is saved as. */
export function useFileNamer(): (title: string, extension: string) => string {
  const subject = useContext(ChartSubject);
  return (title, extension) => fileName(subject?.fileStem, title, extension);
}

/** A chart's title, legend and table alternative, and the menu that saves it. */
export function ChartFrame(props: ChartFrameProps): ReactNode {
  const { title, legend = [], table, picture, controls, footer, testId, children } = props;
  const plot = useRef<HTMLDivElement>(null);
  const [asTable, setAsTable] = useState(false);
  const theme = useChartTheme();
  const subject = useContext(ChartSubject);

  // The dialog keeps the chart as it was when it opened, although a solve may go on behind it.
  const [figure, setFigure] = useState<SavedChart>();
  const chart: SavedChart = {
    legend,
    theme,
    picture,
    children,
    title: subject ? `${title} (${subject.caption})` : title,
    fileName: (extension) => fileName(subject?.fileStem, title, extension),
  };
  const save = async (format: PictureFormat): Promise<void> => {
    const { saveAsShown } = await import("./figure/save-picture.ts");
    if (plot.current) await saveAsShown(chart, format, plot.current);
  };
  const saveCsv = async (): Promise<void> => {
    const { writeCsv } = await import("../../exchange/csv.ts");
    download(chart.fileName("csv"), writeCsv(cleanRows(table())), "text/csv");
  };
  const undrawn = asTable && !picture;

  return (
    <figure className="chart" aria-label={title} data-testid={testId}>
      <div className="chart-header">
        <strong className="chart-title">
          {title}
          {props.help ?? <FigureHelp label={title} />}
        </strong>
        {controls}
        <span className="chart-tools">
          <IconButton
            compact
            icon="table"
            label="Show as table"
            aria-pressed={asTable}
            onClick={() => setAsTable(!asTable)}
          />
          <Menu align="end" trigger={<IconButton compact icon="download" label="Save chart" />}>
            <MenuItem onClick={() => setFigure(chart)}>Figure for a paper…</MenuItem>
            <MenuSeparator />
            <MenuItem hint=".png" disabled={undrawn} onClick={() => attempt(() => save("png"))}>
              Picture
            </MenuItem>
            <MenuItem hint=".svg" disabled={undrawn} onClick={() => attempt(() => save("svg"))}>
              Vector drawing
            </MenuItem>
            <MenuItem hint=".csv" onClick={() => attempt(saveCsv)}>
              Data
            </MenuItem>
          </Menu>
        </span>
      </div>
      {!asTable && <ChartLegend items={legend} />}
      <div ref={plot} className="chart-plot">
        {asTable ? <DataTableView label={title} table={table} /> : children}
      </div>
      {!asTable && footer}
      {figure && <FigureDialog chart={figure} onClose={() => setFigure(undefined)} />}
    </figure>
  );
}
