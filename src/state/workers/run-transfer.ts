// Hands a run to a worker, without freezing the page for as long as a plain copy would.
import { transfer } from "comlink";
import { EMPTY } from "../../instance/json.ts";
import { packWithPauses, unpack, type Packed } from "../../schedule/packed.ts";
import type { Solution } from "../../schedule/verdict.ts";
import { sendDocs, takeDocs, type DocReceiver } from "./doc-transfer.ts";
import type { Run } from "../runs/runs.ts";
import { nextTurn } from "../turn.ts";

export interface SentRun {
  /** Without its documents and its solution. */
  readonly run: Run;
  readonly solution: Packed<Solution | undefined>;
  readonly realTime: Packed<Run["result"]["realTime"]>;
}

/** Sends the documents ahead, and returns the rest, for the worker to pass to `takeRun`. */
export async function sendRun(worker: DocReceiver, run: Run): Promise<SentRun> {
  const { solution, realTime, ...result } = run.result;
  await sendDocs(
    worker,
    [...run.files, ...(run.actual ? [run.actual] : [])].map(({ doc }) => doc),
  );
  await nextTurn();
  const files = run.files.map((file) => ({ ...file, doc: EMPTY }));
  const actual = run.actual && { ...run.actual, doc: EMPTY };
  const buffers: ArrayBuffer[] = [];
  const sent = {
    run: { ...run, files, actual, result, checkpoint: undefined },
    solution: await packWithPauses(solution, nextTurn, buffers),
    realTime: await packWithPauses(realTime, nextTurn, buffers),
  };
  await nextTurn();
  return transfer(sent, buffers);
}

export function takeRun({ run, solution, realTime }: SentRun): Run {
  const docs = takeDocs();
  return {
    ...run,
    files: run.files.map((file, s) => ({ ...file, doc: docs[s] })),
    actual: run.actual && { ...run.actual, doc: docs[run.files.length] },
    result: {
      ...run.result,
      solution: unpack<Solution | undefined>(solution),
      realTime: unpack<Run["result"]["realTime"]>(realTime),
    },
  };
}
