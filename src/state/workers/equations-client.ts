// The page's side of the worker that writes a device's equations.
import { create } from "zustand";
import { causeOf } from "../../solve/workers/protocol.ts";
import { blockAt, excerptOf, type Source } from "../../study/equations/excerpt.ts";
import type { Subject } from "../../study/equations/selection.ts";
import type { Equations } from "../../study/equations/types.ts";
import type { EquationsWriter } from "./equations.worker.ts";
import { withWorker } from "./with-worker.ts";

/** After this long without a question, the worker and its models are let go. */
const IDLE_MS = 300_000;

export interface Question {
  readonly source: Source;
  readonly subject: Subject;
  readonly allTerms: boolean;
}

interface Answer {
  readonly question?: Question;
  readonly equations?: Equations;
  readonly failure?: string;
}

/** The latest answer, which may be to an earlier question. */
export const useAnswer = create<Answer>(() => ({}));

let wanted: Question | undefined;
/** Ends the wait for the next question. It is set while the worker lives. */
let wake: (() => void) | undefined;

const isSame = (a: Source, b: Source | undefined): boolean =>
  a.result === b?.result &&
  a.rules === b?.rules &&
  a.systems.length === b.systems.length &&
  a.systems.every((system, s) => system === b.systems[s]);

/** Resolves once there is a question, or the worker has been idle for too long. */
const nextQuestion = (): Promise<void> =>
  new Promise((resume) => {
    const timer = setTimeout(resume, IDLE_MS);
    wake = (): void => {
      clearTimeout(timer);
      resume();
    };
  });

async function serve(): Promise<void> {
  let question: Question | undefined;
  wake = (): void => undefined;
  try {
    const worker = new Worker(new URL("./equations.worker.ts", import.meta.url), {
      type: "module",
    });
    await withWorker<EquationsWriter, void>("Writing the equations", worker, async (writer) => {
      let loaded: Source | undefined;
      for (question = wanted; question; question = wanted) {
        const { source, subject, allTerms } = question;
        const isNew = !isSame(source, loaded);
        const equations = isNew ? undefined : await writer.equations(subject, allTerms);
        if (equations) {
          useAnswer.setState({ question, equations }, true);
          if (wanted !== question) continue;
          wanted = undefined;
          await nextQuestion();
        } else {
          await writer.load(excerptOf(source, blockAt(source, subject.step)), isNew);
          loaded = source;
        }
      }
    });
  } catch (error) {
    useAnswer.setState({ question, failure: causeOf(error) }, true);
  }
  wake = undefined;
  if (wanted && wanted !== question) void serve();
}

/** Questions that come while the worker is busy replace each other, so it never falls behind. */
export function askEquations(question: Question): void {
  wanted = question;
  if (wake) wake();
  else void serve();
}
