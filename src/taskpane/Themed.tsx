import {
  type BrandVariants,
  createDarkTheme,
  createLightTheme,
  FluentProvider,
} from "@fluentui/react-components";
import { type ReactNode, useSyncExternalStore } from "react";
import { paneBackground } from "../excel/host.ts";

// prettier-ignore
const EXCEL_GREEN: BrandVariants = {
  10: "#03160b", 20: "#052512", 30: "#07341b", 40: "#094323", 50: "#0a522b", 60: "#0c6133", 70: "#0e6f3a",
  80: "#107c41", 90: "#2a9157", 100: "#4bb077", 110: "#62bf8a", 120: "#7fcca0", 130: "#9cd9b6", 140: "#b8e4ca",
  150: "#d3efde", 160: "#ebf8f0",
};
const THEMES = { light: createLightTheme(EXCEL_GREEN), dark: createDarkTheme(EXCEL_GREEN) };

/** Follows Excel's theme, or the system's where Excel does not tell. Fluent itself obeys high-contrast colours. */
export function Themed({ children }: { children: ReactNode }): ReactNode {
  const colorScheme = useSyncExternalStore(onThemeChange, currentScheme);
  return (
    <FluentProvider theme={THEMES[colorScheme]} style={{ height: "100%", colorScheme }}>
      {children}
    </FluentProvider>
  );
}

const systemIsDark = (): MediaQueryList => matchMedia("(prefers-color-scheme: dark)");

function currentScheme(): keyof typeof THEMES {
  const green = /^#..(..)..$/.exec(paneBackground() ?? "")?.[1];
  const dark = green === undefined ? systemIsDark().matches : parseInt(green, 16) < 128;
  return dark ? "dark" : "light";
}

/** Excel raises no event when its theme changes, so look again whenever the user comes back to the pane. */
function onThemeChange(look: () => void): () => void {
  const stop = new AbortController();
  systemIsDark().addEventListener("change", look, { signal: stop.signal });
  window.addEventListener("focus", look, { signal: stop.signal });
  return () => stop.abort();
}
