import { lazy, type ReactNode, Suspense } from "react";
import type { Host } from "../excel/host.ts";
import { Pane } from "./controls/layout.tsx";
import { Waiting } from "./controls/Waiting.tsx";
import { text } from "./text.ts";
import { Themed } from "./Themed.tsx";

// Starting everything in one go, while office.js starts too, would stall the page. So the engine's worker waits for
// office.js, and most of the code is fetched while the workbook is read.
const loadTabs = () => import(/* webpackChunkName: "tabs" */ "./Tabs.tsx");
const Tabs = lazy(async () => ({ default: (await loadTabs()).Tabs }));
const WithMaster = lazy(async () => {
  const module = await import(/* webpackChunkName: "master" */ "./master/WithMaster.tsx");
  void loadTabs();
  return { default: module.WithMaster };
});

/** The pane. `host` is undefined until office.js has said where the page runs. */
export function App({ host }: { host: Host | undefined }): ReactNode {
  const connecting = <Waiting>{text.master.connecting}</Waiting>;
  return (
    <Themed>
      <Pane label={text.product}>
        <Suspense fallback={connecting}>
          {host ? (
            <WithMaster key={host.app} host={host}>
              <Suspense fallback={<Waiting>{text.master.reading}</Waiting>}>
                <Tabs />
              </Suspense>
            </WithMaster>
          ) : (
            connecting
          )}
        </Suspense>
      </Pane>
    </Themed>
  );
}
