import { useSyncExternalStore } from "react";

const wide = (): MediaQueryList => matchMedia("(min-width: 800px)");

function onResize(look: () => void): () => void {
  const query = wide();
  query.addEventListener("change", look);
  return () => query.removeEventListener("change", look);
}

/** Whether there is room for something beside the pane's own column, as in a browser's window. */
export function useIsWide(): boolean {
  return useSyncExternalStore(onResize, () => wide().matches);
}
