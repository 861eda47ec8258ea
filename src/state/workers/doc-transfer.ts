// Hands documents to a worker piece by piece, so that the page stays alive in between.
import type { Remote } from "comlink";
import type { JsonObject } from "../../instance/json.ts";
import { fromPieces, toPieces } from "./pieces.ts";

let inbox: JsonObject[][] = [];

/** In a worker, which exposes it. */
export function receivePiece(index: number, piece: JsonObject): void {
  (inbox[index] ??= []).push(piece);
}

/** In a worker: what was last sent. */
export function takeDocs(): JsonObject[] {
  const docs = inbox.map(fromPieces);
  inbox = [];
  return docs;
}

export type DocReceiver = Remote<{ receivePiece: typeof receivePiece }>;

export async function sendDocs(
  worker: Pick<DocReceiver, "receivePiece">,
  docs: readonly JsonObject[],
): Promise<void> {
  for (const [index, doc] of docs.entries()) {
    for (const piece of toPieces(doc)) await worker.receivePiece(index, piece);
  }
}
