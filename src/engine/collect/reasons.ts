/** Why something that differs in a returned file is not taken. */
export const REASONS = {
  damaged: "It is the same value, changed on the way, as when leading zeros are lost.",
  formula: "The master has a formula or a picture there.",
  noResult: "It is a formula that gives an error, or whose result is not stored.",
  picture: "It is a picture or a linked data type.",
  total: "It is a total, which a copy has only for its own rows.",
  id: "It is the id by which the row is found.",
  column: "The master has no such column.",
  otherColumn: "Its column is not among those to take.",
  otherSheet: "Its list is not among those to collect.",
  notSplit: "Its sheet was not split. Name that sheet to collect it.",
  outside: "It is outside the lists that the master has.",
  newSheet: "The sheet was added.",
  unsure: "It is not certain which row this is.",
  rowGone: "The master no longer has this row.",
  noId: "The row has no id.",
  repeatedId: "Its id stands in more than one row.",
  idTaken: "It is a new row, but another row has its id.",
  alike: "It is a new row, but the master has one much like it.",
  struck: "It is struck through. Delete it from the master yourself if it is to go.",
  filledDown: "The column has a formula filled down, which may have been in the copy when it was sent.",
  thread: "The master has a thread of comments there, which cannot take a note.",
} as const;

export type Reason = keyof typeof REASONS;
