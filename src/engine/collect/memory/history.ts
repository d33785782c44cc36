import { placeOf } from "./marks.ts";
import { OUTCOMES, parseOutcomes, type CopyMemory, type Outcome } from "./memory.ts";

/** What earlier collections did with the answers of one copy. */
export class History {
  private readonly outcomes: Map<string, Outcome>;
  /** For each cell, the mark of the answer that was taken last. */
  private readonly taken = new Map<string, string>();
  /** The marks of the rows that were added to the master. */
  readonly addedRows = new Set<string>();

  constructor(readonly memory: CopyMemory | undefined) {
    this.outcomes = parseOutcomes(memory?.outcomes ?? "");
    for (const [mark, outcome] of this.outcomes) {
      if (outcome === OUTCOMES.addedRow) this.addedRows.add(mark);
      else if (outcome !== OUTCOMES.left) this.taken.set(placeOf(mark), mark);
    }
  }

  get hasTakenCells(): boolean {
    return this.taken.size > 0;
  }

  outcomeOf(mark: string): Outcome | undefined {
    return this.outcomes.get(mark);
  }

  takenAt(place: string): string | undefined {
    return this.taken.get(place);
  }

  /** The old outcomes and the new. A cell's new answer takes the place of its last, which may then be given again. */
  with(news: ReadonlyMap<string, Outcome>): Map<string, Outcome> {
    const outcomes = new Map(this.outcomes);
    for (const [mark, outcome] of news) {
      if (outcome === OUTCOMES.left && outcomes.has(mark)) continue;
      if (outcome !== OUTCOMES.left) outcomes.delete(this.takenAt(placeOf(mark)) ?? "");
      outcomes.set(mark, outcome);
    }
    return outcomes;
  }
}
