import { MAX_BYTES, tooLarge } from "../../instance/limits.ts";
import { cellName, type Cell, type Row } from "../grid.ts";
import { writeZip } from "../zip.ts";

export interface Sheet {
  /** At most 31 characters, and none of \ / ? * : [ ]. */
  readonly name: string;
  readonly rows: readonly Row[];
  /** Rows at the top that are bold and stay in view. */
  readonly headerRows: number;
  /** Columns at the left that stay in view. */
  readonly frozenColumns: number;
}

const HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** Indexes of `cellXfs` below. `quotePrefix` keeps "=1+1" or "007" text when it is edited. */
const STYLE = { guarded: 1, header: 2, title: 3 };
const STYLES = `<styleSheet ${MAIN}>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill><fill><patternFill patternType="solid"><fgColor rgb="FFE8EDF4"/></patternFill></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="4"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" quotePrefix="1"/>
<xf numFmtId="49" fontId="1" fillId="2" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>
<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

function escapeXml(text: string): string {
  const hex = (letter: string): string => letter.charCodeAt(0).toString(16).padStart(4, "0");
  return text
    .replace(
      /_(?=x[\da-fA-F]{4})|[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
      (c) => `_x${hex(c).toUpperCase()}_`,
    )
    .replace(/[<>&"]/g, (letter) => `&#${letter.charCodeAt(0)};`);
}

function cellXml(cell: Cell, reference: string, style: number | undefined): string {
  if (cell === "") return "";
  if (typeof cell === "number") return `<c r="${reference}"><v>${cell}</v></c>`;
  if (typeof cell === "boolean") return `<c r="${reference}" t="b"><v>${Number(cell)}</v></c>`;
  const s = style ?? (/^[=+\-@\d']/.test(cell) ? STYLE.guarded : 0);
  return `<c r="${reference}" s="${s}" t="inlineStr"><is><t xml:space="preserve">${escapeXml(cell)}</t></is></c>`;
}

function columnsXml({ rows, headerRows }: Sheet): string {
  const widths: number[] = [];
  rows.slice(Math.max(0, headerRows - 1), 200).forEach((row, r) => {
    row.forEach((cell, c) => {
      // A header wraps, and text may run on over empty cells to its right.
      const length = row.length === 1 ? 0 : String(cell).length * (r === 0 ? 0.6 : 1);
      const most = typeof cell === "number" ? 12 : 36;
      widths[c] = Math.max(widths[c] ?? 9, Math.min(most, Math.ceil(length)));
    });
  });
  const columns = widths.map(
    (width, c) => `<col min="${c + 1}" max="${c + 1}" width="${width + 3}" customWidth="1"/>`,
  );
  return columns.length > 0 ? `<cols>${columns.join("")}</cols>` : "";
}

function sheetXml(sheet: Sheet): string {
  const { rows, headerRows, frozenColumns } = sheet;
  const data = rows.map((row, r) => {
    const style = r >= headerRows ? undefined : row.length > 1 ? STYLE.header : STYLE.title;
    return `<row r="${r + 1}">${row.map((cell, c) => cellXml(cell, cellName(r, c), style)).join("")}</row>`;
  });
  const pane =
    frozenColumns > 0
      ? `<pane xSplit="${frozenColumns}" ySplit="${headerRows}" topLeftCell="${cellName(headerRows, frozenColumns)}" activePane="bottomRight" state="frozen"/>`
      : "";
  return `<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>${columnsXml(sheet)}<sheetData>${data.join("")}</sheetData></worksheet>`;
}

function relationships(targets: readonly (readonly [type: string, target: string])[]): string {
  const links = targets.map(
    ([type, target], i) =>
      `<Relationship Id="rId${i + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join("")}</Relationships>`;
}

export function writeXlsx(
  sheets: readonly Sheet[],
  fileName = "workbook",
): Uint8Array<ArrayBuffer> {
  const parts = [
    ...sheets.map((_, i) => ["worksheet", `worksheets/sheet${i + 1}.xml`] as const),
    ["styles", "styles.xml"] as const,
  ];
  const overrides = [...parts, ["sheet.main", "workbook.xml"]].map(
    ([type, part]) => `<Override PartName="/xl/${part}" ContentType="${CONTENT}.${type}+xml"/>`,
  );
  const tabs = sheets.map(
    ({ name }, i) => `<sheet name="${escapeXml(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`,
  );
  const files: Record<string, Uint8Array> = {};
  const add = (path: string, xml: string): void =>
    void (files[path] = new TextEncoder().encode(HEAD + xml));
  add(
    "[Content_Types].xml",
    `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${overrides.join("")}</Types>`,
  );
  add("_rels/.rels", relationships([["officeDocument", "xl/workbook.xml"]]));
  add(
    "xl/workbook.xml",
    `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${tabs.join("")}</sheets></workbook>`,
  );
  add("xl/_rels/workbook.xml.rels", relationships(parts));
  add("xl/styles.xml", STYLES);
  sheets.forEach((sheet, i) => add(`xl/${parts[i][1]}`, sheetXml(sheet)));
  // A larger workbook could not be opened again.
  if (Object.values(files).reduce((sum, { length }) => sum + length, 0) > MAX_BYTES)
    throw tooLarge(fileName);
  return writeZip(Object.entries(files));
}
