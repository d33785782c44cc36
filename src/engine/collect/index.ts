// What the fronts use of collecting.
export type { Doubt } from "./doubts.ts";
export { MEMORY_SETTING, memoryAfter } from "./memory/storage.ts";
export { notesOn } from "./notes/readNotes.ts";
export { REASONS, type Reason } from "./reasons.ts";
export { baseName, openReturned } from "./returnedFiles.ts";
export { reviewReturned } from "./review.ts";
export { readRound, roundFile, type Round } from "./round/round.ts";
export { roundStatus, STATES, writeStatusList } from "./round/status.ts";
export type * from "./types.ts";
export { isLitter } from "./unpack/enclosed.ts";
export { chooseMasterSide, masterSides } from "./unsent/matchSheets.ts";
export { accept, type AcceptOptions } from "./write/accept.ts";
export { writeCollectLog } from "./write/log.ts";
export { planCollected, type CollectedPlan } from "./write/planCollected.ts";
export { writeCollected } from "./write/writeCollected.ts";
export { stretchedFormulas, stretchedNames } from "./write/stretched.ts";
