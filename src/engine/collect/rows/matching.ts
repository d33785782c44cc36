/** The partner of a row that has none. */
export const NO_ROW = -1;

/** Which row of a model each row of a list is. Rows are known by their places. */
export class Matching {
  readonly partners: Int32Array;
  /** Rows that could be one of several of the model's, or that are only somewhat like one. They may have a partner. */
  readonly unsure = new Set<number>();
  /** Unsure rows that keep every cell of some row of the model, and only add to it. */
  readonly tied = new Set<number>();
  /** The model's rows that have a partner. */
  readonly taken = new Set<number>();
  /** The model's rows that an unsure row may be. */
  readonly contested = new Set<number>();

  constructor(size: number) {
    this.partners = new Int32Array(size).fill(NO_ROW);
  }

  pair(place: number, modelPlace: number): void {
    this.partners[place] = modelPlace;
    this.taken.add(modelPlace);
  }

  /** A row's partner, if that is certain. */
  sure(place: number): number {
    return this.unsure.has(place) ? NO_ROW : this.partners[place]!;
  }

  /** The rows without a partner. */
  get open(): number[] {
    const places: number[] = [];
    this.partners.forEach((partner, place) => partner === NO_ROW && places.push(place));
    return places;
  }
}
