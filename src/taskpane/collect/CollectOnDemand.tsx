import { Button } from "@fluentui/react-components";
import { type ReactNode, useEffect, useState } from "react";
import type { SheetRecipe } from "../../engine/index.ts";
import { Screen } from "../controls/layout.tsx";
import { Notice } from "../controls/Notice.tsx";
import { Waiting } from "../controls/Waiting.tsx";
import { text } from "../text.ts";

const load = () => import(/* webpackChunkName: "collect" */ "./CollectTab.tsx");

/** Fetches the Collect tab's code when it is first shown. If that fails, the rest of the pane goes on. */
export function CollectOnDemand({ shown }: { shown: SheetRecipe }): ReactNode {
  const [loaded, setLoaded] = useState<Awaited<ReturnType<typeof load>> | "failed">();
  useEffect(() => {
    if (!loaded) load().then(setLoaded, () => setLoaded("failed"));
  }, [loaded]);

  if (!loaded) return <Waiting>{text.collectTab.loading}</Waiting>;
  if (loaded !== "failed") return <loaded.CollectTab shown={shown} />;
  return (
    <Screen footer={<Button onClick={() => setLoaded(undefined)}>{text.collectTab.tryAgain}</Button>}>
      <Notice intent="error">{text.collectTab.notLoaded}</Notice>
    </Screen>
  );
}
