/** Why something that can be taken is not ticked. */
const DOUBTS = {
  conflict: "The master has changed too, or the files disagree.",
  noSentCopy: "Without the sent copies, this may be the old value of a cell that you have changed since.",
  weakMatch: "It is not certain that its file is one of the copies that were sent.",
  version: "Another version of its file does not have it, and it is not known which is the later.",
  invalid: "It breaks the cell's input rule.",
  locked: "The cell was locked in the copy.",
  otherName: "The row has another name than in the master.",
  sharedCell: "The cell is the same for every reader, and this one changed it.",
  fileLink: "It links to a file or a program, not to a web page.",
  placedRow: "The row was not sent in this copy, so the master's value may be the newer one.",
  idTaken: "Another row has its id.",
  nameTaken: "Another row has its name.",
  pasted: "The master has just such a row, which went out in another copy.",
  addedBefore: "It may be a new form of a row that an earlier version of its file added.",
  settled: "It was settled in an earlier collection.",
  forgotten: "Its copy was collected before, with too many answers to remember each one.",
} as const;

export interface Doubt {
  readonly reason: keyof typeof DOUBTS;
  /** The reason in words. */
  readonly message: string;
}

/** `message` takes the place of the usual words, where more is known. */
export function doubtOf(reason: Doubt["reason"], message: string = DOUBTS[reason]): Doubt {
  return { reason, message };
}
