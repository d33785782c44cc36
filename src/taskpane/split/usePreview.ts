import type { Intent } from "../../worker/jobs.ts";
import type { Preview } from "../../worker/preview.ts";
import { useEngine, type Answer } from "../useEngine.ts";

/** The preview comes at once. Warnings that show only once each copy is built join it when the user pauses. */
export function usePreview(intent: Intent | null): Answer<Preview> {
  const answer = useEngine("preview", intent && [intent]);
  const preview = answer.pending ? undefined : answer.value;
  const dryRun = useEngine("dryRun", preview?.ticked.length ? [preview.recipe] : null, { afterMs: 700 });
  return preview && dryRun.value && !dryRun.pending
    ? { pending: false, value: { ...preview, findings: dryRun.value } }
    : answer;
}
