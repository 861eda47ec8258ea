const FIRST_CAPACITY = 16;
const EMPTY = -1;

/**
 * The partial schedules that end in one step. Each has the state of every free unit, its score in
 * $, and the index of its parent in the layer before.
 */
export interface Layer {
  readonly size: number;
  readonly states: Uint16Array;
  readonly scores: Float64Array;
  readonly parents: Int32Array;
}

interface Tables extends Omit<Layer, "size"> {
  readonly keys: Int32Array;
}

const tablesFor = (capacity: number, units: number): Tables => ({
  states: new Uint16Array(capacity * units),
  scores: new Float64Array(capacity),
  parents: new Int32Array(capacity),
  keys: new Int32Array(capacity),
});

/**
 * The layer that is being filled. Its tables serve every step of a pass, since allocating them takes
 * longer than filling a narrow beam.
 */
export class OpenLayer {
  /** A schedule that scores this much or more is not kept. */
  cutoff: number;
  private size = 0;
  private states: Uint16Array = new Uint16Array(0);
  private scores: Float64Array = new Float64Array(0);
  private parents: Int32Array = new Int32Array(0);
  private keys: Int32Array = new Int32Array(0);
  /**
   * An open-addressing hash table of the schedules, at most half full. A `Map` with millions of
   * entries is too slow.
   */
  private slots = new Int32Array(0);
  /** Room for sorting a beam. */
  private readonly order: number[] = [];
  private readonly spare: Tables;

  constructor(
    private readonly units: number,
    /** The cutoff with which each step begins. */
    private readonly firstCutoff: number,
    /**
     * How many of the best schedules are kept, or `Infinity` for all. Dropping one lowers the
     * cutoff.
     */
    private readonly width: number,
  ) {
    this.cutoff = firstCutoff;
    this.resize(width < Infinity ? 2 ** Math.ceil(Math.log2(1.5 * width + 1)) : FIRST_CAPACITY);
    this.rehash();
    this.spare = tablesFor(width < Infinity ? width : 0, units);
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
    if (this.width < Infinity) this.keepBest();
    else this.resize(2 * keys.length);
    this.rehash();
  }

  /** Returns the complete layer, and begins an empty one. A beam's schedules are sorted by score. */
  close(): Layer {
    if (this.width < Infinity) this.keepBest();
    const { size } = this;
    this.size = 0;
    this.cutoff = this.firstCutoff;
    this.rehash();
    return {
      size,
      states: this.states.slice(0, size * this.units),
      scores: this.scores.slice(0, size),
      parents: this.parents.slice(0, size),
    };
  }

  /** Sorts the schedules by score, equal ones in the order of their arrival, and drops the worst. */
  private keepBest(): void {
    const { states, scores, parents, keys, size, width, units, order, spare } = this;
    for (let i = 0; i < size; i++) {
      let k = i;
      for (; k > 0 && scores[order[k - 1]] > scores[i]; k--) order[k] = order[k - 1];
      order[k] = i;
    }
    if (size > width) this.cutoff = scores[order[width]];
    this.size = Math.min(size, width);
    for (let i = 0; i < this.size; i++) {
      const from = order[i];
      for (let g = 0; g < units; g++) spare.states[i * units + g] = states[from * units + g];
      spare.scores[i] = scores[from];
      spare.parents[i] = parents[from];
      spare.keys[i] = keys[from];
    }
    states.set(spare.states);
    scores.set(spare.scores);
    parents.set(spare.parents);
    keys.set(spare.keys);
  }

  private holds(i: number, states: Uint16Array): boolean {
    for (let g = 0; g < states.length; g++)
      if (this.states[i * states.length + g] !== states[g]) return false;
    return true;
  }

  /** Moves the schedules to larger tables. `capacity` is a power of two. */
  private resize(capacity: number): void {
    const { states, scores, parents, keys } = tablesFor(capacity, this.units);
    states.set(this.states);
    scores.set(this.scores);
    parents.set(this.parents);
    keys.set(this.keys);
    [this.states, this.scores, this.parents, this.keys] = [states, scores, parents, keys];
    this.slots = new Int32Array(2 * capacity);
  }

  private rehash(): void {
    const { slots, keys } = this;
    slots.fill(EMPTY);
    for (let i = 0; i < this.size; i++) {
      let slot = keys[i] & (slots.length - 1);
      while (slots[slot] !== EMPTY) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = i;
    }
  }
}
