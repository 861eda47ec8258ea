// Builds and prices the model behind the equations, and keeps it while the user steps through time.
import { expose } from "comlink";
import loadHighs from "highs";
import wasmUrl from "highs/runtime?url";
import type { Highs } from "../../solve/highs.ts";
import { equationsOf } from "../../study/equations/equations.ts";
import type { Excerpt } from "../../study/equations/excerpt.ts";
import type { Subject } from "../../study/equations/selection.ts";
import { stateModel, type StatedModel } from "../../study/equations/stated-model.ts";
import type { Equations } from "../../study/equations/types.ts";

/** Two, so that stepping back and forth over the end of a block builds nothing again. */
const MOST_MODELS = 2;

let highs: Promise<Highs> | undefined;
/** The latest comes first. */
let models: StatedModel[] = [];

const writer = {
  async load(excerpt: Excerpt, isNewSource: boolean): Promise<void> {
    models = isNewSource ? [] : models.slice(0, MOST_MODELS - 1);
    models.unshift(
      await stateModel(excerpt, () => (highs ??= loadHighs({ locateFile: () => wasmUrl }))),
    );
  },
  /** `undefined` if no model that it holds shows the step. */
  equations(subject: Subject, allTerms: boolean): Equations | undefined {
    const model = models.find(
      ({ offset, shown }) =>
        offset + shown.from <= subject.step && subject.step < offset + shown.to,
    );
    return model && equationsOf(model, subject, allTerms);
  },
};

export type EquationsWriter = typeof writer;

expose(writer);
