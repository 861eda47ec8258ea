// Writes a run's files off the main thread, as they can have millions of numbers.
import { expose } from "comlink";
import { provenanceOf, type Fact } from "../../study/provenance.ts";
import { writeResultFile, type ResultFormat } from "../../study/result-files.ts";
import type { LabelChoice } from "../../system/groups.ts";
import type { Run } from "../runs/runs.ts";
import { takeRun, type SentRun } from "./run-transfer.ts";
import { receivePiece } from "./doc-transfer.ts";

const received: Run[] = [];

const writer = {
  receivePiece,
  /** The first is the run to write, and a second is the one to compare it with. */
  receiveRun: (sent: SentRun): void => void received.push(takeRun(sent)),
  provenance: (): Fact[] => provenanceOf(received[0]),
  async write(format: ResultFormat, fileName: string, groupBy: LabelChoice): Promise<Blob> {
    return new Blob(
      [await writeResultFile(format, fileName, received[0], received.at(1), groupBy)],
      {
        type: "application/octet-stream",
      },
    );
  },
};

export type ResultsWriter = typeof writer;

expose(writer);
