import { createRoot } from "react-dom/client";
import { BROWSER, connect, type Host } from "../excel/host.ts";
import { App } from "./App.tsx";
import { explain } from "./explain.ts";

const PATIENCE_MS = 6_000;

const container = document.getElementById("root")!;
// React empties the page when a component throws.
const root = createRoot(container, { onUncaughtError: (error) => (container.textContent = explain(error)) });
const show = (host: Host | undefined): void => root.render(<App host={host} />);

show(undefined);
// If office.js never reports, the pane goes on without Excel, and takes it up should it answer after all.
const givingUp = setTimeout(show, PATIENCE_MS, BROWSER);
void connect().then((host) => {
  clearTimeout(givingUp);
  show(host);
});
