// A table as it is printed, rounded and with its caption, and the files that a paper is written with.
import { escapeMarkup } from "./charts/painter.ts";
import { tag, wrap } from "./report/html.ts";
import { figureTexts, type FigureTable } from "./wording/group-tables.ts";

export interface PrintedRow {
  readonly label: string;
  /** Empty for a heading. */
  readonly cells: readonly string[];
  readonly style?: "heading" | "member" | "total";
}

export interface PrintedTable {
  readonly caption: string;
  /** The title of the labels, and then of each column of numbers. */
  readonly header: readonly string[];
  /** A title above the last `columns` columns. */
  readonly span?: { readonly title: string; readonly columns: number };
  readonly rows: readonly PrintedRow[];
  readonly notes: readonly string[];
}

export function printedFigures(table: FigureTable, caption: string): PrintedTable {
  const [header, ...texts] = figureTexts(table);
  const rows = texts.map(([label, ...cells], r): PrintedRow => ({
    label,
    cells: cells.map((text) => text.replace("-", "−")),
    style: label === "Total" && r === texts.length - 1 ? "total" : undefined,
  }));
  return { caption, header, rows, notes: [table.remark] };
}

const LATEX: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "[": "{[}",
  "*": "{*}",
  "₂": "\\textsubscript{2}",
  "−": "$-$",
  "–": "--",
  "→": "$\\rightarrow$",
};

export const latex = (text: string): string =>
  text
    .replace(/\p{Cc}/gu, " ")
    .replace(/[&%$#_{}\\~^<>|[*₂−–→]/g, (mark) => LATEX[mark] ?? `\\${mark}`);

/** Breaks a long title at its commas, so that it does not widen its column. */
const linesOf = (title: string): string[] => title.split(/(?<=,) /);

function latexTitle(title: string): string {
  const lines = linesOf(title).map(latex);
  return lines.length > 1 ? `\\shortstack[r]{${lines.join(" \\\\ ")}}` : lines[0];
}

/** A `table` environment for the booktabs package. */
export function writeLatex({ caption, header, span, rows, notes }: PrintedTable): string {
  const width = header.length;
  const line = (cells: readonly string[]): string => `    ${cells.join(" & ")} \\\\`;
  const first = width - (span?.columns ?? 0);
  const body = rows.flatMap(({ label, cells, style }) => {
    if (style === "heading")
      return ["    \\addlinespace", line([`\\multicolumn{${width}}{l}{\\emph{${latex(label)}}}`])];
    const row = line([(style === "member" ? "\\quad " : "") + latex(label), ...cells.map(latex)]);
    return style === "total" ? ["    \\midrule", row] : [row];
  });
  return [
    "% Needs \\usepackage{booktabs}.",
    "\\begin{table}",
    "  \\centering\\small",
    `  \\caption{${latex(caption)}}`,
    `  \\begin{tabular}{l${"r".repeat(width - 1)}}`,
    "    \\toprule",
    ...(span
      ? [
          line([
            `\\multicolumn{${first}}{c}{}`,
            `\\multicolumn{${span.columns}}{c}{${latex(span.title)}}`,
          ]),
          `    \\cmidrule(l){${first + 1}-${width}}`,
        ]
      : []),
    line(header.map(latexTitle)),
    "    \\midrule",
    ...body,
    "    \\bottomrule",
    "  \\end{tabular}",
    `  \\par\\smallskip\\parbox{\\linewidth}{\\footnotesize ${latex(notes.join(" "))}}`,
    "\\end{table}\n",
  ].join("\n");
}

const STYLES = `
body { margin: 24px; width: fit-content; color: #000; background: #fff; font: 10.5pt/1.35 "Times New Roman", serif }
table { border-collapse: collapse; border-block: 1.5px solid; font-variant-numeric: tabular-nums }
caption { padding-bottom: 6px; text-align: left } p { width: 0; min-width: 100%; margin: 6px 0; font-size: 9pt }
th, td { padding: 2px 9px; font-weight: normal; text-align: right; vertical-align: bottom }
tr > :first-child { text-align: left; white-space: nowrap }
thead tr:last-child th, thead .span { border-bottom: 0.75px solid } thead .span { text-align: center }
.heading { padding-top: 7px; font-style: italic } .member { padding-left: 22px } tr:has(.total) { border-top: 0.75px solid }`;

/** A page that a word processor opens, or takes the table from by copy and paste. */
export function writeTableHtml({ caption, header, span, rows, notes }: PrintedTable): string {
  const spanning = (columns: number, cell: string): string =>
    cell.replace("<th", `<th colspan="${columns}"`);
  const above = span && [
    spanning(header.length - span.columns, tag("th", "")),
    spanning(span.columns, tag("th", span.title, "span")),
  ];
  const titles = header.map((title) => wrap("th", [linesOf(title).map(escapeMarkup).join("<br>")]));
  const body = rows.map(({ label, cells, style }) =>
    wrap("tr", [
      spanning(style === "heading" ? header.length : 1, tag("th", label, style)),
      ...cells.map((text) => tag("td", text)),
    ]),
  );
  return [
    '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">',
    `${tag("title", caption)}<style>${STYLES}</style></head><body>`,
    wrap("table", [
      tag("caption", caption),
      wrap("thead", [wrap("tr", above ?? []), wrap("tr", titles)]),
      wrap("tbody", body),
    ]),
    tag("p", notes.join(" ")),
    "</body></html>\n",
  ].join("\n");
}
