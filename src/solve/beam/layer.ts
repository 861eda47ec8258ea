/** The best partial schedules up to one step: for each, the state of every unit in play. */
export class Layer {
  size = 0;
  readonly states: Uint16Array;
  readonly scores: Float64Array;
  readonly parents: Int32Array;
  private readonly keys: Int32Array;
  private readonly byKey = new Map<number, number>();

  constructor(
    readonly units: number,
    private readonly width: number,
    /** What scores this much or more is not kept. It falls as the layer fills. */
    public cutoff: number,
  ) {
    this.states = new Uint16Array(2 * width * units);
    this.scores = new Float64Array(2 * width);
    this.parents = new Int32Array(2 * width);
    this.keys = new Int32Array(2 * width);
  }

  /** Of two with the same key, and so the same future, only the better stays. */
  add(states: Uint16Array, key: number, score: number, parent: number): void {
    let i = this.byKey.get(key);
    if (i === undefined) this.byKey.set(key, (i = this.size++));
    else if (this.scores[i] <= score) return;
    this.states.set(states, i * this.units);
    this.scores[i] = score;
    this.parents[i] = parent;
    this.keys[i] = key;
    if (this.size === this.scores.length) this.trim();
  }

  /** Keeps the best, in order. */
  trim(): void {
    const { units } = this;
    const [states, scores] = [this.states.slice(), this.scores.slice()];
    const [parents, keys] = [this.parents.slice(), this.keys.slice()];
    const order = [...Array(this.size).keys()].sort((a, b) => scores[a] - scores[b]);
    if (this.size > this.width) this.cutoff = scores[order[this.width]];
    this.size = Math.min(this.size, this.width);
    this.byKey.clear();
    for (let i = 0; i < this.size; i++) {
      const from = order[i];
      for (let g = 0; g < units; g++) this.states[i * units + g] = states[from * units + g];
      this.scores[i] = scores[from];
      this.parents[i] = parents[from];
      this.keys[i] = keys[from];
      this.byKey.set(keys[from], i);
    }
  }
}
