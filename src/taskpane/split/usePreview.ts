import { useEffect, useState } from "react";
import type { Recipe } from "../../engine/recipe/types.ts";
import { type Answer, useEngine } from "../useEngine.ts";
import type { Preview } from "../worker/preview.ts";

const PAUSE_MS = 700;

/** The preview comes at once. Warnings that take a draft of each copy to find join it when the user pauses. */
export function usePreview(recipe: Recipe | null): Answer<Preview> {
  const answer = useEngine("preview", recipe && [recipe]);
  const preview = answer.value;

  const [settled, setSettled] = useState<Preview>();
  useEffect(() => {
    if (answer.pending) return;
    const timer = setTimeout(setSettled, PAUSE_MS, preview);
    return () => clearTimeout(timer);
  }, [answer.pending, preview]);

  const calm = recipe !== null && preview !== undefined && preview === settled && !answer.pending;
  const dryRun = useEngine("dryRun", calm ? [recipe] : null);
  return calm && dryRun.value && !dryRun.pending
    ? { ...answer, value: { ...preview, warnings: dryRun.value } }
    : answer;
}
