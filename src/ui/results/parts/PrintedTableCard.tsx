import type { ReactNode } from "react";
import type { DataTable } from "../../../schedule/analysis/data-table.ts";
import { cleanRows } from "../../../schedule/analysis/noise.ts";
import { attempt } from "../../../state/screen/notices.ts";
import { writeLatex, writeTableHtml, type PrintedTable } from "../../../study/printed-table.ts";
import { useFileNamer } from "../../charts/ChartFrame.tsx";
import { IconButton } from "../../widgets/Button.tsx";
import { download } from "../../widgets/download.ts";
import { Menu, MenuItem } from "../../widgets/Menu.tsx";
import { FigureLabel } from "../../help/HelpLink.tsx";
import "./printed-table.css";

interface SaveTableProps {
  readonly table: PrintedTable;
  /** The same figures with all their digits, for a spreadsheet. */
  readonly data: () => DataTable;
}

export function SaveTable({ table, data }: SaveTableProps): ReactNode {
  const namer = useFileNamer();
  const name = (extension: string): string => namer(table.caption, extension);
  const saveCsv = async (): Promise<void> => {
    const { writeCsv } = await import("../../../exchange/csv.ts");
    download(name("csv"), writeCsv(cleanRows(data())), "text/csv");
  };
  const saveWorkbook = async (): Promise<void> => {
    const { writeXlsx } = await import("../../../exchange/xlsx/write-xlsx.ts");
    const sheet = { name: "Table", rows: cleanRows(data()), headerRows: 1, frozenColumns: 1 };
    download(name("xlsx"), writeXlsx([sheet], name("xlsx")));
  };
  return (
    <Menu align="end" trigger={<IconButton compact icon="download" label="Save table" />}>
      <MenuItem
        hint=".html"
        onClick={() => download(name("html"), writeTableHtml(table), "text/html")}
      >
        For a word processor
      </MenuItem>
      <MenuItem hint=".tex" onClick={() => download(name("tex"), writeLatex(table), "text/x-tex")}>
        LaTeX
      </MenuItem>
      <MenuItem hint=".xlsx" onClick={() => attempt(saveWorkbook)}>
        Workbook
      </MenuItem>
      <MenuItem hint=".csv" onClick={() => attempt(saveCsv)}>
        Data
      </MenuItem>
    </Menu>
  );
}

/** A table as it would be printed, with the menu that saves it. */
export function PrintedTableCard({
  controls,
  ...saved
}: SaveTableProps & { readonly controls?: ReactNode }): ReactNode {
  const { caption, header, span, rows, notes } = saved.table;
  return (
    <div className="chart">
      <div className="chart-header">
        <strong className="chart-title">
          <FigureLabel label={caption} />
        </strong>
        {controls}
        <span className="chart-tools">
          <SaveTable {...saved} />
        </span>
      </div>
      <div className="result-table printed-table" role="region" aria-label={caption} tabIndex={0}>
        <table className="plain-table">
          <thead>
            {span && (
              <tr>
                <td colSpan={header.length - span.columns} />
                <th scope="colgroup" colSpan={span.columns} className="span">
                  {span.title}
                </th>
              </tr>
            )}
            <tr>
              {header.map((title, c) => (
                <th key={c} scope="col" className={c > 0 ? "number" : undefined}>
                  {c === 0 ? title || "Figure" : <FigureLabel label={title} />}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ label, cells, style }, r) => (
              <tr key={r} className={style && `${style}-row`}>
                <th scope="row" colSpan={style === "heading" ? header.length : 1}>
                  {style === "member" ? label : <FigureLabel label={label} />}
                </th>
                {cells.map((text, c) => (
                  <td key={c} className="number">
                    {text}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p className="small muted">{notes.join(" ")}</p>
    </div>
  );
}
