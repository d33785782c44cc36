import { obstacles, type Finding } from "../../engine/index.ts";

/** The leaks that the user has accepted, by their ids. One that reaches further places is asked about again. */
export interface Consent {
  readonly accepted: readonly string[];
  readonly accept: (ids: readonly string[]) => void;
}

export function isLeak({ leaks }: Finding): boolean {
  return leaks;
}

export function awaitsConsent(findings: readonly Finding[], consent: Consent): boolean {
  return obstacles(findings, consent).length > 0;
}
