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

/** The layer that is being filled. Its tables serve every step of a pass. */
export class OpenLayer {
  private size = 0;
  private states = new Uint16Array(0);
  private scores = new Float64Array(0);
  private parents = new Int32Array(0);
  private keys = new Int32Array(0);
  /**
   * An open-addressing hash table of the schedules, at most half full. A `Map` with millions of
   * entries is too slow.
   */
  private slots = new Int32Array(0);

  constructor(
    private readonly units: number,
    /** A schedule that scores this much or more is not kept. */
    readonly cutoff: number,
  ) {
    this.resize(FIRST_CAPACITY);
  }

  /** Of two schedules with the same states, only the one with the lower score stays. */
  add(states: Uint16Array, key: number, score: number, parent: number): void {
    const { slots, keys } = this;
    let slot = key & (slots.length - 1);
    let i = slots[slot];
    while (i !== EMPTY && (keys[i] !== key || !this.holds(i, states)))
      i = slots[(slot = (slot + 1) & (slots.length - 1))];
    if (i === EMPTY) i = slots[slot] = this.size++;
    else if (this.scores[i] <= score) return;
    for (let g = 0; g < states.length; g++) this.states[i * states.length + g] = states[g];
    this.scores[i] = score;
    this.parents[i] = parent;
    keys[i] = key;
    if (this.size === keys.length) this.resize(2 * keys.length);
  }

  /** Returns the complete layer, and begins an empty one. */
  close(): Layer {
    const { size } = this;
    this.size = 0;
    this.slots.fill(EMPTY);
    return {
      size,
      states: this.states.slice(0, size * this.units),
      scores: this.scores.slice(0, size),
      parents: this.parents.slice(0, size),
    };
  }

  private holds(i: number, states: Uint16Array): boolean {
    for (let g = 0; g < states.length; g++)
      if (this.states[i * states.length + g] !== states[g]) return false;
    return true;
  }

  /** Moves the schedules to larger tables. `capacity` is a power of two. */
  private resize(capacity: number): void {
    const { states, scores, parents, keys } = this;
    (this.states = new Uint16Array(capacity * this.units)).set(states);
    (this.scores = new Float64Array(capacity)).set(scores);
    (this.parents = new Int32Array(capacity)).set(parents);
    (this.keys = new Int32Array(capacity)).set(keys);
    const slots = (this.slots = new Int32Array(2 * capacity).fill(EMPTY));
    for (let i = 0; i < this.size; i++) {
      let slot = keys[i] & (slots.length - 1);
      while (slots[slot] !== EMPTY) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = i;
    }
  }
}
