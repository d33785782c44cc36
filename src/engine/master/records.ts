/** A growing list of records of a few whole numbers each, in one typed array: millions of objects would not fit. */
export class Records {
  count = 0;
  /** Field `f` of record `i` is at `i * width + f`. */
  data: Int32Array;

  constructor(
    private readonly width: number,
    expected: number,
  ) {
    this.data = new Int32Array(width * Math.ceil(expected + 16));
  }

  /** Adds a record of zeros, and returns where it begins in `data`. */
  add(): number {
    const at = this.count++ * this.width;
    if (at + this.width > this.data.length) {
      const larger = new Int32Array(this.data.length * 2);
      larger.set(this.data);
      this.data = larger;
    }
    return at;
  }

  get(record: number, field: number): number {
    return this.data[record * this.width + field]!;
  }
}
