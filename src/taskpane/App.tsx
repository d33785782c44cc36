import type { ReactNode } from "react";
import type { Host } from "../excel/host.ts";
import { Pane } from "./controls/layout.tsx";
import { Waiting } from "./controls/Waiting.tsx";
import { WithMaster } from "./master/WithMaster.tsx";
import { Tabs } from "./Tabs.tsx";
import { text } from "./text.ts";
import { Themed } from "./Themed.tsx";

/** The pane. `host` is undefined until office.js has said where the page runs. */
export function App({ host }: { host: Host | undefined }): ReactNode {
  return (
    <Themed>
      <Pane label={text.product}>
        {host ? (
          <WithMaster key={host.app} host={host}>
            <Tabs />
          </WithMaster>
        ) : (
          <Waiting>{text.master.connecting}</Waiting>
        )}
      </Pane>
    </Themed>
  );
}
