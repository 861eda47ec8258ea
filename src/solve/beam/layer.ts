/** Partial schedules up to one step: for each, the state of every unit in play. */
export class Layer {
  size = 0;
  states: Uint16Array;
  scores = new Float64Array(16);
  parents = new Int32Array(16);
  private keys = new Int32Array(16);
  private readonly byKey = new Map<number, number>();

  constructor(
    readonly units: number,
    /** What scores this much or more is not kept. */
    public cutoff: number,
    /** How many of the best are kept, which lowers the cutoff; `Infinity` for all. */
    private readonly width: number,
  ) {
    this.states = new Uint16Array(this.scores.length * units);
  }

  /** Of two with the same future only the better stays. Unless all are kept, the key tells that. */
  add(states: Uint16Array, key: number, score: number, parent: number): void {
    let i = this.byKey.get(key);
    if (i === undefined || (this.width === Infinity && !this.holds(i, states))) {
      if (this.size === this.scores.length) this.grow();
      this.byKey.set(key, (i = this.size++));
    } else if (this.scores[i] <= score) return;
    for (let g = 0; g < states.length; g++) this.states[i * states.length + g] = states[g];
    this.scores[i] = score;
    this.parents[i] = parent;
    this.keys[i] = key;
    if (this.size === 2 * this.width) this.trim();
  }

  /** Nothing more is added. */
  close(): void {
    if (this.width < Infinity) this.trim();
    this.byKey.clear();
  }

  /** Keeps the best, in order. */
  private trim(): void {
    const { units, states, scores, parents, keys } = this;
    const order = Array.from({ length: this.size }, (_, i) => i).sort((a, b) => scores[a] - scores[b]);
    if (this.size > this.width) this.cutoff = scores[order[this.width]];
    this.size = Math.min(this.size, this.width);
    this.allocate(scores.length);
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

  private holds(i: number, states: Uint16Array): boolean {
    for (let g = 0; g < states.length; g++) if (this.states[i * states.length + g] !== states[g]) return false;
    return true;
  }

  private allocate(capacity: number): void {
    this.states = new Uint16Array(capacity * this.units);
    this.scores = new Float64Array(capacity);
    this.parents = new Int32Array(capacity);
    this.keys = new Int32Array(capacity);
  }

  private grow(): void {
    const { states, scores, parents, keys } = this;
    this.allocate(2 * this.size);
    this.states.set(states);
    this.scores.set(scores);
    this.parents.set(parents);
    this.keys.set(keys);
  }
}
