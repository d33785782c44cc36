import type { Finding, Fix } from "../../engine/index.ts";

/** A fix that settles several findings stays under the most urgent: one that leaks, else one that recommends it. */
export function withFixesOnce(findings: readonly Finding[]): Finding[] {
  const offers = findings
    .flatMap((finding) =>
      finding.fixes.map((fix) => ({
        finding,
        id: idOf(fix),
        urgency: 2 * Number(finding.leaks) + Number(fix.recommended),
      })),
    )
    .sort((a, b) => b.urgency - a.urgency);
  return findings.map((finding) => ({
    ...finding,
    fixes: finding.fixes.filter((fix) => offers.find(({ id }) => id === idOf(fix))!.finding === finding),
  }));
}

function idOf({ label, change }: Fix): string {
  return JSON.stringify([label, change]);
}
