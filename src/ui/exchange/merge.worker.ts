// Previews a merge off the main thread: a file can have millions of cells.
import { expose } from "comlink";
import {
  previewMerge,
  type MergeChoices,
  type MergePreview,
} from "../../exchange/merge-preview.ts";
import { openFile } from "../../exchange/open.ts";
import { InputError } from "../../instance/input-error.ts";
import { receivePiece, takeDocs } from "../../state/workers/doc-transfer.ts";

async function preview(file: File, choices: MergeChoices): Promise<MergePreview> {
  const opened = await openFile(new Uint8Array(await file.arrayBuffer()), file.name);
  if (opened.kind !== "table") throw new InputError(`${file.name}: this is not a single table`);
  return previewMerge(takeDocs()[0], opened.grid, choices);
}

const merger = { receivePiece, preview };

export type Merger = typeof merger;

expose(merger);
