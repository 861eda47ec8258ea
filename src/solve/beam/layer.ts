const FIRST_CAPACITY = 16;
const EMPTY = -1;

/**
 * The partial schedules that end in one step. Each has the state of every free unit, its score in
 * $, and the index of its parent in the layer before.
 */
export class Layer {
  size = 0;
  states = new Uint16Array(0);
  scores = new Float64Array(0);
  parents = new Int32Array(0);
  private keys = new Int32Array(0);
  /**
   * An open-addressing hash table of the schedules, at most half full. A `Map` with millions of
   * entries is too slow.
   */
  private slots = new Int32Array(0);

  constructor(
    private readonly units: number,
    /** A schedule that scores this much or more is not kept. */
    public cutoff: number,
    /**
     * How many of the best schedules are kept, or `Infinity` for all. Dropping one lowers the
     * cutoff.
     */
    private readonly width: number,
  ) {
    this.rebuild(width < Infinity ? 2 ** Math.ceil(Math.log2(1.5 * width + 1)) : FIRST_CAPACITY);
  }

  /**
   * Of two schedules with the same states, only the one with the lower score stays. A beam search
   * compares the hash keys alone, while an exact pass must compare the states too.
   */
  add(states: Uint16Array, key: number, score: number, parent: number): void {
    const { slots, keys } = this;
    let slot = key & (slots.length - 1);
    let i = slots[slot];
    while (i !== EMPTY && (keys[i] !== key || (this.width === Infinity && !this.holds(i, states))))
      i = slots[(slot = (slot + 1) & (slots.length - 1))];
    if (i === EMPTY) i = slots[slot] = this.size++;
    else if (this.scores[i] <= score) return;
    for (let g = 0; g < states.length; g++) this.states[i * states.length + g] = states[g];
    this.scores[i] = score;
    this.parents[i] = parent;
    keys[i] = key;
    if (this.size < keys.length) return;
    if (this.width < Infinity) this.rebuild(keys.length, this.best());
    else this.rebuild(2 * keys.length);
  }

  /**
   * Frees the hash table once the layer is complete. A beam's schedules are then sorted by score.
   */
  close(): void {
    if (this.width < Infinity) this.rebuild(this.keys.length, this.best());
    this.states = this.states.slice(0, this.size * this.units);
    this.keys = this.slots = new Int32Array(0);
  }

  private best(): number[] {
    const { scores, size, width } = this;
    const order = Array.from({ length: size }, (_, i) => i).sort((a, b) => scores[a] - scores[b]);
    if (size > width) this.cutoff = scores[order[width]];
    return order.slice(0, width);
  }

  private holds(i: number, states: Uint16Array): boolean {
    for (let g = 0; g < states.length; g++)
      if (this.states[i * states.length + g] !== states[g]) return false;
    return true;
  }

  /** Moves the schedules, or only those in `kept`, to new tables. `capacity` is a power of two. */
  private rebuild(capacity: number, kept?: readonly number[]): void {
    const { units, states, scores, parents, keys } = this;
    this.size = kept?.length ?? this.size;
    this.states = new Uint16Array(capacity * units);
    this.scores = new Float64Array(capacity);
    this.parents = new Int32Array(capacity);
    this.keys = new Int32Array(capacity);
    const slots = (this.slots = new Int32Array(2 * capacity).fill(EMPTY));
    for (let i = 0; i < this.size; i++) {
      const from = kept ? kept[i] : i;
      for (let g = 0; g < units; g++) this.states[i * units + g] = states[from * units + g];
      this.scores[i] = scores[from];
      this.parents[i] = parents[from];
      this.keys[i] = keys[from];
      let slot = keys[from] & (slots.length - 1);
      while (slots[slot] !== EMPTY) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = i;
    }
  }
}
