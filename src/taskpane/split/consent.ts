import type { Finding } from "../../engine/index.ts";

/** The leaks that the user has accepted, by their words: one that changes is asked about again. */
export interface Consent {
  readonly acknowledged: readonly string[];
  readonly setAcknowledged: (messages: readonly string[]) => void;
}

export function isLeak({ leaks }: Finding): boolean {
  return leaks;
}

export function awaitsConsent(findings: readonly Finding[], { acknowledged }: Consent): boolean {
  return findings.some((finding) => isLeak(finding) && !acknowledged.includes(finding.message));
}
