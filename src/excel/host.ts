/** What the place where the page runs can do. */
export interface Host {
  readonly app: "browser" | "windows" | "mac" | "web" | "other";
  /** Can hand over the open workbook's bytes, and tell of its selection and its changes. */
  readonly canRead: boolean;
  /** Can open a copy as a new workbook. */
  readonly canOpen: boolean;
  /** Can undo what an add-in did. */
  readonly canUndo: boolean;
  readonly canAddNotes: boolean;
  readonly canResizeTables: boolean;
  /** Can tell which cells a chart shows. */
  readonly canReadCharts: boolean;
  /** On Mac and iPad a download does nothing and reports nothing. */
  readonly canDownload: boolean;
}

export const BROWSER: Host = {
  app: "browser",
  canRead: false,
  canOpen: false,
  canUndo: false,
  canAddNotes: false,
  canResizeTables: false,
  canReadCharts: false,
  canDownload: true,
};

const APPS: Record<string, Host["app"]> = { PC: "windows", Mac: "mac", OfficeOnline: "web" };

const has = (set: string, version: string): boolean =>
  Office.context.requirements.isSetSupported(set, version);

/** Stays pending if office.js loads but Excel never answers it. */
export async function connect(): Promise<Host> {
  if (typeof Office === "undefined") return BROWSER;
  const { host, platform } = await Office.onReady();
  if (!host || host !== Office.HostType.Excel) return BROWSER;

  const app = APPS[platform] ?? "other";
  return {
    app,
    // Microsoft's pages disagree on whether the web has the set CompressedFile, so the read is simply tried.
    canRead: has("ExcelApi", "1.9"),
    canOpen: has("ExcelApi", "1.8"),
    canUndo: has("ExcelApi", "1.20"),
    canAddNotes: has("ExcelApi", "1.18"),
    canResizeTables: has("ExcelApi", "1.13"),
    canReadCharts: has("ExcelApi", "1.15"),
    canDownload: app === "windows" || app === "web",
  };
}

/** The page is the one for Excel, and its office.js did not arrive. */
export function lacksOfficeJs(): boolean {
  return typeof Office === "undefined" && document.querySelector('script[src$="/office.js"]') !== null;
}

const SETS = ["ExcelApi", "CompressedFile", "DialogApi", "OpenBrowserWindowApi"];
const VERSIONS = Array.from({ length: 30 }, (_, minor) => `1.${30 - minor}`);

/** Lines for a report of a failure. */
export function describeHost(): string[] {
  if (lacksOfficeJs()) return ["office.js did not load"];
  if (typeof Office === "undefined" || !Office.context?.diagnostics?.host) return ["Outside Excel"];
  const { host, version, platform } = Office.context.diagnostics;
  const sets = SETS.map((set) => `${set} ${VERSIONS.find((version) => has(set, version)) ?? "none"}`);
  return [`${host} ${version} on ${platform}`, `Requirement sets: ${sets.join(", ")}`];
}

/** The colour that Excel paints behind its own panes, such as `#262626`, where it tells. */
export function paneBackground(): string | undefined {
  if (typeof Office === "undefined") return undefined;
  return (Office.context?.officeTheme as Office.OfficeTheme | undefined)?.bodyBackgroundColor;
}

/** Opens an address in the user's browser rather than in Excel's own web view. */
export function openInBrowser(url: string): void {
  if (has("OpenBrowserWindowApi", "1.1")) {
    Office.context.ui.openBrowserWindow(url);
  } else {
    window.open(url, "_blank", "noopener");
  }
}
