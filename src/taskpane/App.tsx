import { type ReactNode, useEffect, useState } from "react";
import type { Host } from "../excel/host.ts";
import { Pane } from "./controls/layout.tsx";
import { Waiting } from "./controls/Waiting.tsx";
import { text } from "./text.ts";
import { Themed } from "./Themed.tsx";

// Starting all the code in one go would stall the page, so it comes in parts while the workbook is read.
const loadMaster = () => import(/* webpackChunkName: "master" */ "./master/WithMaster.tsx");
const loadTabs = () => import(/* webpackChunkName: "tabs" */ "./Tabs.tsx");

/** The pane. `host` is undefined until office.js has said where the page runs. */
export function App({ host }: { host: Host | undefined }): ReactNode {
  const master = useModule(loadMaster);
  const tabs = useModule(master && loadTabs);
  return (
    <Themed>
      <Pane label={text.product}>
        {host && master ? (
          <master.WithMaster key={host.app} host={host}>
            {tabs ? <tabs.Tabs /> : <Waiting>{text.master.reading}</Waiting>}
          </master.WithMaster>
        ) : (
          <Waiting>{text.master.connecting}</Waiting>
        )}
      </Pane>
    </Themed>
  );
}

/** Undefined until it has loaded. `Suspense` would hold each part back for 300 ms, however soon it came. */
function useModule<Module>(load: (() => Promise<Module>) | undefined): Module | undefined {
  const [loaded, setLoaded] = useState<{ module: Module } | { error: unknown }>();
  useEffect(() => {
    load?.().then(
      (module) => setLoaded({ module }),
      (error: unknown) => setLoaded({ error }),
    );
  }, [load]);
  if (loaded && "error" in loaded) throw loaded.error;
  return loaded?.module;
}
