// The one rule for when copies may be handed over.
import { CopyCullError } from "../common/errors.ts";
import type { Finding } from "../findings/findings.ts";

export type HandOver =
  /** Whatever is found. For local files, whose warnings are read before anything is sent. */
  | "always"
  /** Only if there is no warning at all. */
  | "withoutWarnings"
  /** Only if the user has accepted each leak. These are the ids of the accepted findings. */
  | { readonly accepted: readonly string[] };

/** The findings that hold the copies back. */
export function obstacles(findings: readonly Finding[], handOver: HandOver): Finding[] {
  if (handOver === "always") return [];
  if (handOver === "withoutWarnings") return findings.filter(({ isNote }) => !isNote);
  return findings.filter(({ leaks, id }) => leaks && !handOver.accepted.includes(id));
}

/** Ends a run whose files must not be handed over. `findings` has all that the run found. */
export class HeldBack extends CopyCullError {
  constructor(readonly findings: readonly Finding[]) {
    super("The copies are held back by a warning. Fix it or accept it, then make them again.");
  }
}
