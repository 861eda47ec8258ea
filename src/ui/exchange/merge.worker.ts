// Previews a merge off the main thread: a file can have millions of cells.
import { expose } from "comlink";
import {
  previewSheet,
  type MergeChoices,
  type Remembered,
  type SheetPreview,
} from "../../exchange/merge/merge-preview.ts";
import { openFile } from "../../exchange/open.ts";
import { InputError } from "../../instance/input-error.ts";
import { receivePiece, takeDocs } from "../../state/workers/doc-transfer.ts";

async function preview(
  file: File,
  choices: MergeChoices,
  remembered: Remembered,
): Promise<SheetPreview> {
  const opened = await openFile(new Uint8Array(await file.arrayBuffer()), file.name);
  if (opened.kind !== "table") throw new InputError(`${file.name}: this is not a single table`);
  return previewSheet(takeDocs()[0], opened, choices, remembered);
}

const merger = { receivePiece, preview };

export type Merger = typeof merger;

expose(merger);
