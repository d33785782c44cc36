import type { Review } from "../feature.ts";

/** Whether any copy of a job lacks a row or a sheet of the master. */
export function removesData({ cuts, deleted }: Review): boolean {
  return deleted.size > 0 || cuts.some(({ common }) => common.removesAny());
}
