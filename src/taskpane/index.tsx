import { createRoot } from "react-dom/client";
import { BROWSER, connect, type Host } from "../excel/host.ts";
import { App } from "./App.tsx";

const PATIENCE_MS = 6_000;

const root = createRoot(document.getElementById("root")!);
const show = (host: Host | undefined): void => root.render(<App host={host} />);

show(undefined);
// If office.js never reports, the pane goes on without Excel, and takes it up should it answer after all.
const givingUp = setTimeout(show, PATIENCE_MS, BROWSER);
void connect().then((host) => {
  clearTimeout(givingUp);
  show(host);
});
