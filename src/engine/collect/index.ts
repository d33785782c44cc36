// What the fronts use of collecting.
export { acceptOffer, isApplied, writeCollected } from "./apply.ts";
export { chooseMasterSide, masterSides } from "./matchSheets.ts";
export { openReturned } from "./returnedFiles.ts";
export { reviewReturned } from "./review.ts";
export type * from "./types.ts";
