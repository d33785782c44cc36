import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, type BrowserContext, chromium, type Frame, type Page } from "playwright-core";
import { newerOfficeJs } from "./newerOfficeJs.ts";
import { serveSite, type Site } from "./site.ts";
import type { Request, StandInExcel } from "./standInExcel.ts";
import { desktopTransport, type Session, sliceDecoder, webTransport } from "./transports.ts";

export type Platform = Session["platform"];

export interface Look {
  dark?: boolean;
  highContrast?: boolean;
  width?: number;
  height?: number;
}

export interface ExcelOptions extends Look {
  page?: string;
  /** Requirement sets to change. Undefined takes one away. */
  sets?: Record<string, string | undefined>;
  asDialog?: boolean;
  /** Milliseconds between opening the window and loading the page. */
  settle?: number;
}

/** A page of the site: `frame` holds it, and is not the top frame in Excel on the web. */
export interface Opened {
  readonly page: Page;
  readonly frame: Frame;
}

const OFFICE_JS = "https://officeapis.public.onecdn.static.microsoft/1/";
const HOST_INFO = { windows: "win32$16.01", mac: "mac$16.00", web: "web$16.00" };
const SETS = {
  ExcelApi: "1.20",
  CompressedFile: "1.1",
  DelayForCellEdit: "1.1",
  DialogApi: "1.2",
  Settings: "1.1",
};

/** Chromium and the built site. Nothing leaves the machine: office.js comes from Microsoft's npm package. */
export class Desk {
  /** Uncaught errors, breaches of the content security policy, and requests for other hosts. */
  readonly mishaps: string[] = [];
  /** Every address asked of the site. */
  readonly fetched: string[] = [];

  private constructor(
    private readonly browser: Browser,
    readonly site: Site,
  ) {}

  static async start(): Promise<Desk> {
    const executablePath = findChromium();
    const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--ignore-certificate-errors"];
    const site = await serveSite();
    return new Desk(await chromium.launch({ executablePath, args }), site);
  }

  async closePages(): Promise<void> {
    await Promise.all(this.browser.contexts().map((context) => context.close()));
  }

  async stop(): Promise<void> {
    await this.browser.close();
    this.site.close();
  }

  /** A page outside Excel, where office.js is out of reach unless `officeJs` is set. */
  async inBrowser(address = "", options: Look & { officeJs?: boolean } = {}): Promise<Opened> {
    const context = await this.newContext(options);
    if (options.officeJs) await context.addInitScript(withoutLogging);
    else await context.route(`${OFFICE_JS}*`, (route) => route.abort());
    const page = await context.newPage();
    await page.goto(new URL(address, this.site.url).href);
    return { page, frame: page.mainFrame() };
  }

  async inExcel(excel: StandInExcel, platform: Platform, options: ExcelOptions = {}): Promise<Opened> {
    const page = await (await this.newContext(options)).newPage();
    await page.exposeFunction("askExcel", (request: Request) =>
      excel.answer(request).catch((error: Error) => this.mishaps.push(error.message)),
    );
    await page.addInitScript(sliceDecoder);
    await page.addInitScript(newerOfficeJs);
    excel.isOnTheWeb = platform === "web";
    if (options.settle) await page.waitForTimeout(options.settle);
    excel.raise = async (event, payload) => {
      await page.waitForFunction((id) => window.listensTo(id), event);
      await page.evaluate(([id, data]) => window.raiseEvent(id, data), [event, payload] as const);
    };

    const desktopSets = platform === "web" ? {} : { OpenBrowserWindowApi: "1.1" };
    const session: Session = {
      platform,
      matrix: JSON.stringify({ ...SETS, ...desktopSets, ...options.sets }),
      settings: excel.settings,
      background: options.dark ? 0x262626 : 0xffffff,
    };
    const url = new URL(options.page ?? "taskpane.html", this.site.url);
    const hostInfo = [
      "Excel",
      HOST_INFO[platform],
      "en-US",
      "",
      options.asDialog ? "isDialog" : "",
      "disableLogging",
    ];
    url.search += `${url.search && "&"}_host_Info=${hostInfo.join("$")}$0`;

    if (platform !== "web") {
      await page.addInitScript(desktopTransport, session);
      await page.goto(url.href);
      return { page, frame: page.mainFrame() };
    }
    await page.goto(this.site.webExcelUrl);
    await page.evaluate(webTransport, { ...session, url: url.href });
    return { page, frame: (await (await page.waitForSelector("iframe")).contentFrame())! };
  }

  private async newContext({ dark, highContrast, width = 320, height = 720 }: Look): Promise<BrowserContext> {
    const context = await this.browser.newContext({
      viewport: { width, height },
      locale: "en-US",
      colorScheme: dark ? "dark" : "light",
      forcedColors: highContrast ? "active" : "none",
      reducedMotion: "reduce",
    });
    context.setDefaultTimeout(20_000);
    context.on("weberror", (error) => this.mishaps.push(String(error.error())));
    context.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) this.mishaps.push(message.text());
    });
    context.on("request", (request) => this.fetched.push(request.url()));
    await context.route(
      ({ hostname }) => hostname !== "127.0.0.1",
      (route) => {
        const url = route.request().url();
        if (url.startsWith(OFFICE_JS)) {
          return route.fulfill({
            path: join("node_modules/@microsoft/office-js/dist", url.slice(OFFICE_JS.length)),
          });
        }
        this.mishaps.push(`Request for ${url}`);
        return route.abort();
      },
    );
    return context;
  }
}

/** Outside Excel, office.js takes no `disableLogging`, and adds a frame for its telemetry three seconds after it starts. */
function withoutLogging(): void {
  Object.assign(window.external, { GetLoggingAllowed: () => false });
  const stopFrame = (): void => {
    const { OSF } = window as { OSF?: { Logger?: { ulsEndpoint?: object } } };
    Object.assign(OSF?.Logger?.ulsEndpoint ?? {}, { loadProxyFrame: () => undefined });
  };
  document.addEventListener("load", stopFrame, true);
}

function findChromium(): string {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));
  const found = (process.env.CHROMIUM ? [process.env.CHROMIUM] : onPath).find(existsSync);
  if (!found) throw new Error("Chromium was not found. Install it, or set CHROMIUM to its path.");
  return found;
}
