/** In place of a step, this marks an on or off period that began before the horizon. */
export const INITIAL = -1;

/** The tables of the dynamic program. All units share one, so it describes the last unit solved. */
export class Workspace {
  /** By step: the plan's position. */
  readonly plan: Int8Array;
  /** By step: the expected cost less revenue in $ of being on at position 0, instead of off. */
  readonly middle: Float64Array;
  /** By step, then position: what that position adds to it. */
  readonly extra: Float64Array;
  /**
   * By step: the least cost in $ of a plan up to a start in that step, and up to a stop in it. The
   * `From` tables give the step of the stop or the start before, to trace the plan back.
   */
  readonly started: Float64Array;
  readonly stopped: Float64Array;
  readonly startedFrom: Int32Array;
  readonly stoppedFrom: Int32Array;
  /** By step: the sum of `middle` over all earlier steps. */
  readonly running: Float64Array;

  constructor(
    readonly steps: number,
    readonly rampSteps: number,
  ) {
    this.plan = new Int8Array(steps);
    this.middle = new Float64Array(steps);
    this.extra = new Float64Array(steps * (2 * rampSteps + 2));
    this.started = new Float64Array(steps);
    this.stopped = new Float64Array(steps + 1);
    this.startedFrom = new Int32Array(steps);
    this.stoppedFrom = new Int32Array(steps + 1);
    this.running = new Float64Array(steps + 1);
  }
}
