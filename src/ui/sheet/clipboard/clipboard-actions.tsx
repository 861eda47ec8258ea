import {
  blockOf,
  readBlock,
  transpose,
  writeBlock,
  type Block,
} from "../../../instance/edits/clipboard.ts";
import { layOut, type PasteTarget, type Shape } from "../../../instance/edits/paste-layout.ts";
import {
  CELLS_AT_ONCE,
  inferPastedMark,
  numberTexts,
  planPaste,
} from "../../../instance/edits/paste.ts";
import { boundsOf } from "../../../instance/edits/range.ts";
import { needsUpgrade } from "../../../instance/edits/rows.ts";
import { selectedCells } from "../../../instance/edits/selection.ts";
import { TABLES } from "../../../instance/fields.ts";
import { ambiguity, type DecimalMark } from "../../../instance/number-text.ts";
import { attempt, dismiss, notify, type Notice } from "../../../state/screen/notices.ts";
import { editRows, renameClash } from "../../../state/workspace/row-edits.ts";
import { inTurns } from "../../../state/turn.ts";
import { currentDoc, undo, useWorkspace } from "../../../state/workspace/workspace.ts";
import { formatCount } from "../../widgets/format.ts";
import { showDialog } from "../../widgets/show-dialog.ts";
import { DecimalDialog, RejectedDialog } from "./PasteDialogs.tsx";
import { offerUpgrade } from "../typing/UpgradeDialog.tsx";
import type { Sheet } from "../use-sheet.ts";

interface PasteOptions {
  readonly verb?: string;
  readonly decimal?: DecimalMark;
  readonly shape?: Shape;
}

/** Where the browser writes 1,5 for one and a half, "1.234" may well be a thousand and more. */
const COMMA_LOCALE = (1.5).toLocaleString().includes(",");

/** What was last copied here, whose numbers are known to have decimal points. */
let copied = "";

export function copyText(sheet: Sheet, wholeRows = false): string {
  const { names, columns } = wholeRows
    ? { names: [...sheet.selected], columns: sheet.columns }
    : selectedCells(sheet);
  const block = blockOf(sheet.doc, sheet.table, names, columns);
  return (copied = writeBlock(wholeRows ? [columns.map(({ key }) => key), ...block] : block));
}

export function pasteText(sheet: Sheet, text: string, transposed = false): void {
  const block = readBlock(text);
  const decimal = text.replaceAll("\r", "") === copied ? "." : undefined;
  if (block.length === 0) notify("info", "The clipboard holds no text to paste.");
  else pasteBlock(sheet, transposed ? transpose(block) : block, { decimal });
}

/** Puts typed text in every selected cell, or in a new row. */
export function fillWith(sheet: Sheet, text: string): void {
  pasteBlock(sheet, [[text]], { verb: "Fill" });
}

/** Shows an offer for only as long as the paste is the last thing done. */
function offerUntilNextEdit(message: string, action: Notice["action"]): void {
  const notice = notify("info", message, action);
  const stop = useWorkspace.subscribe(() => {
    dismiss(notice);
    stop();
  });
}

/** A small block is pasted before this returns. */
function pasteBlock(sheet: Sheet, block: Block, options: PasteOptions): void {
  const doc = currentDoc();
  attempt(async () => {
    if (!(await inTurns(pasting(sheet, block, options), () => currentDoc() === doc)))
      notify("warning", "Nothing was pasted, since the file changed meanwhile. Paste again.");
  });
}

function* pasting(sheet: Sheet, block: Block, options: PasteOptions): Generator<void, void> {
  const isLarge = block.length * block[0].length > CELLS_AT_ONCE;
  if (isLarge) yield;
  const { table, rows, columns } = sheet;
  const doc = currentDoc();
  const { top, bottom, left, right } = boundsOf(sheet.range);
  const target: PasteTarget = {
    table,
    rows: rows.slice(top),
    columns,
    left,
    height: bottom - top + 1,
    width: right - left + 1,
  };
  const again = (more: PasteOptions): void => pasteBlock(sheet, block, { ...options, ...more });
  const layout = layOut(doc, target, block, options.shape);
  if (layout.block.length > target.rows.length && needsUpgrade(doc, table)) {
    return offerUpgrade(table, () => again({}));
  }
  const numbers = numberTexts(layout);
  const decimal = options.decimal ?? (yield* inferPastedMark(numbers));
  if (isLarge) yield;
  const paste = yield* planPaste(doc, target, layout, decimal);
  const doubtful =
    paste.ambiguous ??
    (COMMA_LOCALE && !decimal ? numbers.find((text) => ambiguity(text)) : undefined);
  if (doubtful !== undefined) {
    return showDialog((close) => (
      <DecimalDialog
        text={doubtful}
        onClose={close}
        onChoose={(mark) => again({ decimal: mark })}
      />
    ));
  }
  const clash = renameClash(table, paste.renames);
  if (clash !== undefined) return void notify("error", `Nothing was pasted: ${clash}.`);

  if (isLarge) yield;
  const cells = layout.block.reduce((count, row) => count + row.length, 0);
  editRows(`${options.verb ?? "Paste"} ${formatCount(cells, "cell")}`, table, paste);
  const changed = currentDoc() !== doc;
  const { noun } = TABLES[table];
  const notes = [
    paste.byName && "Rows were matched by name.",
    paste.added.length > 0 && cells > 1 && `Added ${formatCount(paste.added.length, noun)}.`,
    paste.renames.size > 0 && `Renamed ${formatCount(paste.renames.size, noun)}.`,
  ].filter(Boolean);
  if (paste.rejected.length > 0) {
    showDialog((close) => (
      <RejectedDialog
        rejected={paste.rejected}
        onUndo={changed ? undo : undefined}
        onClose={close}
      />
    ));
  } else if (layout.otherShape && changed) {
    const asSeries = layout.otherShape === "series";
    const run = (): void => {
      undo();
      again({ shape: layout.otherShape });
    };
    offerUntilNextEdit(asSeries ? "Pasted cell by cell." : "Pasted as one series.", {
      label: asSeries ? "Paste as a series" : "Paste cell by cell",
      run,
    });
  }
  if (notes.length > 0) notify("info", notes.join(" "));
}
