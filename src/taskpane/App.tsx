import { lazy, type ReactNode, Suspense } from "react";
import type { Host } from "../excel/host.ts";
import { Pane } from "./controls/layout.tsx";
import { Waiting } from "./controls/Waiting.tsx";
import { WithMaster } from "./master/WithMaster.tsx";
import { text } from "./text.ts";
import { Themed } from "./Themed.tsx";

// Most of the code, fetched while the workbook is read. Starting it all in one go would stall the page.
const tabs = import(/* webpackChunkName: "tabs" */ "./Tabs.tsx");
const Tabs = lazy(async () => ({ default: (await tabs).Tabs }));

/** The pane. `host` is undefined until office.js has said where the page runs. */
export function App({ host }: { host: Host | undefined }): ReactNode {
  return (
    <Themed>
      <Pane label={text.product}>
        {host ? (
          <WithMaster key={host.app} host={host}>
            <Suspense fallback={<Waiting>{text.master.reading}</Waiting>}>
              <Tabs />
            </Suspense>
          </WithMaster>
        ) : (
          <Waiting>{text.master.connecting}</Waiting>
        )}
      </Pane>
    </Themed>
  );
}
