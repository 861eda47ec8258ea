/** The least value in a window that slides forward over a list, in constant time for each step. */
export class WindowMinimum {
  /** From `first` up to `end`: the places that no later value undercuts, so their values rise. */
  private readonly places: Int32Array;
  private first = 0;
  private end = 0;

  constructor(private readonly values: Float64Array) {
    this.places = new Int32Array(values.length);
  }

  clear(): void {
    this.first = this.end = 0;
  }

  /**
   * Takes in the value at `last`, and drops those before `from`. Returns the latest place of the
   * least value, or −1 if the window is empty.
   */
  advance(from: number, last: number): number {
    const { places, values } = this;
    while (this.end > this.first && values[places[this.end - 1]] >= values[last]) this.end--;
    places[this.end++] = last;
    while (this.first < this.end && places[this.first] < from) this.first++;
    return this.first < this.end ? places[this.first] : -1;
  }
}
