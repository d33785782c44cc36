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
  canReadCharts: false,
  canDownload: true,
};

const APPS: Record<string, Host["app"]> = { PC: "windows", Mac: "mac", OfficeOnline: "web" };

/** Stays pending if office.js loads but Excel never answers it. */
export async function connect(): Promise<Host> {
  if (typeof Office === "undefined") return BROWSER;
  const { host, platform } = await Office.onReady();
  if (!host || host !== Office.HostType.Excel) return BROWSER;

  const app = APPS[platform] ?? "other";
  const has = (set: string, version: string): boolean =>
    Office.context.requirements.isSetSupported(set, version);
  return {
    app,
    canRead: has("CompressedFile", "1.1") && has("ExcelApi", "1.9"),
    canOpen: has("ExcelApi", "1.8"),
    canUndo: has("ExcelApi", "1.20"),
    canAddNotes: has("ExcelApi", "1.18"),
    canReadCharts: has("ExcelApi", "1.15"),
    canDownload: app === "windows" || app === "web",
  };
}

/** The colour that Excel paints behind its own panes, such as `#262626`, where it tells. */
export function paneBackground(): string | undefined {
  if (typeof Office === "undefined") return undefined;
  return (Office.context?.officeTheme as Office.OfficeTheme | undefined)?.bodyBackgroundColor;
}

/** Opens an address in the user's browser rather than in Excel's own web view. */
export function openInBrowser(url: string): void {
  if (Office.context.requirements.isSetSupported("OpenBrowserWindowApi", "1.1")) {
    Office.context.ui.openBrowserWindow(url);
  } else {
    window.open(url, "_blank", "noopener");
  }
}
