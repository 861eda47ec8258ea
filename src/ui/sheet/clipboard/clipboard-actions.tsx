import { stampedPaste } from "../../../exchange/merge/stamped-paste.ts";
import {
  blockOf,
  readBlock,
  transpose,
  writeBlock,
  type Block,
} from "../../../instance/edits/clipboard.ts";
import { pasteTarget, type Layout } from "../../../instance/edits/paste/layout.ts";
import { needsPreview, place } from "../../../instance/edits/paste/placement.ts";
import { readingsOf } from "../../../instance/edits/paste/readings.ts";
import {
  CELLS_AT_ONCE,
  inferPastedMark,
  numberTexts,
  planPaste,
  whichMark,
} from "../../../instance/edits/paste/plan.ts";
import { needsUpgrade } from "../../../instance/edits/rows.ts";
import { selectedCells } from "../../../instance/edits/selection.ts";
import type { JsonObject } from "../../../instance/json.ts";
import type { DecimalMark } from "../../../instance/text/number-text.ts";
import { attempt, dismiss, notify, type Notice } from "../../../state/screen/notices.ts";
import { editRows, renameClash } from "../../../state/workspace/row-edits.ts";
import { inTurns } from "../../../state/turn.ts";
import { currentDoc, undo, useWorkspace } from "../../../state/workspace/workspace.ts";
import { importTable } from "../../exchange/import-table.tsx";
import { TYPED_DECIMAL } from "../../widgets/NumberBox.tsx";
import { QuestionDialog } from "../../widgets/Question.tsx";
import { showDialog } from "../../widgets/show-dialog.ts";
import { RejectedDialog } from "./PasteDialogs.tsx";
import { PastePreview } from "./PastePreview.tsx";
import { offerUpgrade } from "../typing/UpgradeDialog.tsx";
import type { Sheet } from "../use-sheet.ts";
import { formatCount } from "../../../study/wording/format.ts";

interface PasteOptions {
  /** The block is one text that was typed, so there is nothing to preview. */
  readonly isTyped?: boolean;
  readonly decimal?: DecimalMark;
  /** The reading that the user has accepted, and the file that it was shown on. */
  readonly chosen?: { readonly doc: JsonObject; readonly layout: Layout };
}

const PASTED = "Pasted cells";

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
  pasteBlock(sheet, [[text]], { isTyped: true });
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
  const { table } = sheet;
  const doc = currentDoc();
  const target = pasteTarget(sheet);
  const stamped = options.chosen ? undefined : stampedPaste(doc, target, block);
  if (stamped) {
    const file = new File([writeBlock(stamped.rows)], PASTED);
    return importTable({ file, source: PASTED }, stamped.hint);
  }
  const again = (more: PasteOptions): void => pasteBlock(sheet, block, { ...options, ...more });
  const chosen = options.chosen?.doc === doc ? options.chosen.layout : undefined;
  const readings = chosen ? [chosen] : readingsOf(doc, target, block);
  const [layout] = readings;
  if (layout.block.length > target.rows.length && needsUpgrade(doc, table)) {
    return offerUpgrade("0.4", table, () => again({}));
  }
  const preview = (choices: readonly Layout[]): void => {
    const shown = currentDoc();
    showDialog((close) => (
      <PastePreview
        doc={shown}
        target={target}
        readings={choices}
        onPaste={(one) => again({ chosen: { doc: shown, layout: one } })}
        onClose={close}
      />
    ));
  };
  if (!chosen && !options.isTyped && needsPreview(target, layout, place(doc, target, layout)))
    return preview(readings);
  const numbers = numberTexts(layout);
  const decimal = options.decimal ?? (yield* inferPastedMark(numbers));
  if (isLarge) yield;
  const paste = yield* planPaste(doc, target, layout, decimal ?? TYPED_DECIMAL);
  if (paste.ambiguous !== undefined) {
    const refusal = whichMark(paste.ambiguous);
    const answer = (mark: string): void => again({ decimal: mark === "," ? "," : "." });
    return showDialog((close) => (
      <QuestionDialog refusal={refusal} onClose={close} onPick={answer} />
    ));
  }
  const clash = renameClash(table, paste.renames);
  if (clash !== undefined) return void notify("error", `Nothing was pasted: ${clash}.`);

  if (isLarge) yield;
  const cells = layout.block.reduce((count, row) => count + Math.max(1, row.length), 0);
  editRows(`${options.isTyped ? "Fill" : "Paste"} ${formatCount(cells, "cell")}`, table, paste);
  const changed = currentDoc() !== doc;
  if (paste.rejected.length > 0) {
    showDialog((close) => (
      <RejectedDialog
        rejected={paste.rejected}
        onUndo={changed ? undo : undefined}
        onClose={close}
      />
    ));
  } else if (!chosen && layout.doubt === "offer" && changed) {
    const run = (): void => {
      undo();
      preview(readings.toReversed());
    };
    offerUntilNextEdit("Pasted as one series.", { label: "Paste cell by cell…", run });
  }
}
