import { createRoot } from "react-dom/client";
import { BROWSER, type Host } from "../excel/host.ts";
import { App } from "./App.tsx";
import { details } from "./details.ts";
import { explain } from "./explain.ts";
import { text } from "./text.ts";

const PATIENCE_MS = 6_000;

const container = document.getElementById("root")!;

export function showPane(connected: Promise<Host>): void {
  const root = createRoot(container, { onUncaughtError: showFailure });
  const show = (host: Host | undefined): void => root.render(<App host={host} />);

  show(undefined);
  // If office.js never reports, the pane goes on without Excel, and takes it up should it answer after all.
  const givingUp = setTimeout(show, PATIENCE_MS, BROWSER);
  void connected.then((host) => {
    clearTimeout(givingUp);
    show(host);
  });
}

/** React empties the page when a component throws, so this does without it. */
function showFailure(error: unknown): void {
  const message = Object.assign(document.createElement("p"), { textContent: explain(error) });
  const shown = Object.assign(document.createElement("pre"), { textContent: details() });
  const button = Object.assign(document.createElement("button"), { textContent: text.details.copy });
  shown.style.whiteSpace = "pre-wrap";
  button.onclick = () => {
    getSelection()?.selectAllChildren(shown);
    // If the clipboard is refused, the selection is there to copy by hand.
    navigator.clipboard?.writeText(details()).catch(() => undefined);
  };
  container.replaceChildren(message, button, shown);
}
