// What a user does in the pane, in the words that the pane shows.
import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import type { Locator } from "playwright-core";
import { ReadBook } from "../../support/read.ts";
import { Desk, type ExcelOptions, type Opened, type Platform } from "./host/desk.ts";
import { StandInExcel } from "./host/standInExcel.ts";

export const PLATFORMS: Platform[] = ["windows", "mac", "web"];

/** Orders in rows 4 to 63 under a title, with a total in row 64: see scripts/make-sample.js. */
export const SAMPLE = readFileSync("assets/sample.xlsx");

export let desk: Desk;

/** Gives the tests of a file one browser, and fails any that leaves an uncaught error or reaches for another host. */
export function withBrowser(): void {
  beforeAll(async () => {
    desk = await Desk.start();
  });
  afterEach(async () => {
    await desk.closePages();
    desk.site.missing.clear();
    expect(desk.mishaps.splice(0)).toEqual([]);
  });
  afterAll(() => desk?.stop());
}

export const excelWith = (master: Uint8Array = SAMPLE): StandInExcel =>
  new StandInExcel(master, "Orders.xlsx");

export async function openPane(
  excel: StandInExcel,
  platform: Platform,
  options?: ExcelOptions,
): Promise<Pane> {
  return new Pane(await desk.inExcel(excel, platform, options));
}

/** The page outside Excel, on a chosen file named Book.xlsx. */
export async function openFile(bytes: Uint8Array): Promise<Pane> {
  const pane = new Pane(await desk.inBrowser());
  await pane.upload("Choose a workbook file", { name: "Book.xlsx", bytes });
  return pane;
}

/** The page outside Excel, to which one of its scripts does not get through. */
export async function openWithout(script: string): Promise<Pane> {
  desk.site.missing.add(script);
  return new Pane(await desk.inBrowser());
}

/** Waits for something that happens on Excel's side. */
export async function until<T>(look: () => T | Promise<T>): Promise<NonNullable<T>> {
  for (let tries = 0; tries < 800; tries++) {
    const found = await look();
    if (found) return found;
    await new Promise((resume) => setTimeout(resume, 25));
  }
  throw new Error(`Never true: ${look}`);
}

export interface Upload {
  name: string;
  bytes: Uint8Array | string;
}

export class Pane {
  constructor(
    readonly opened: Opened,
    readonly scope: Locator = opened.frame.locator("body"),
  ) {}

  /** The part of the pane in a group of controls, such as "Condition 2". */
  within(group: string): Pane {
    return new Pane(this.opened, this.scope.getByRole("group", { name: group, exact: true }).first());
  }

  button(name: string | RegExp): Locator {
    return this.scope.getByRole("button", { name, exact: true });
  }

  field(label: string): Locator {
    return this.scope.getByLabel(label, { exact: true }).filter({ visible: true });
  }

  press(name: string | RegExp): Promise<void> {
    return this.button(name).click();
  }

  /** Opens or closes a section, whose header may go on with a summary. */
  section(title: string): Promise<void> {
    return this.press(new RegExp(`^${title}`));
  }

  /** Opens a section under "More options". */
  async option(title: string): Promise<void> {
    if ((await this.button(/^More options/).getAttribute("aria-expanded")) === "false")
      await this.section("More options");
    await this.section(title);
  }

  /** Sets what becomes of another sheet. */
  async treat(sheet: string, treatment: string): Promise<void> {
    await this.press("Change what becomes of each sheet");
    await this.choose(sheet, treatment);
    await this.press("Close");
  }

  async goOnAnyway(): Promise<void> {
    await this.press("Go on anyway…");
    await this.press("Go on anyway");
  }

  async choose(label: string, option: string): Promise<void> {
    await this.field(label).selectOption({ label: option });
  }

  chosen(label: string): Promise<string | null> {
    return this.field(label).locator("option:checked").textContent();
  }

  fill(label: string, value: string): Promise<void> {
    return this.field(label).fill(value);
  }

  tick(name: string | RegExp): Promise<void> {
    return this.scope.getByRole("checkbox", { name, exact: true }).click();
  }

  shows(text: string | RegExp): Promise<void> {
    return this.scope.getByText(text).filter({ visible: true }).first().waitFor();
  }

  /** The text of each row of a list that is rendered. */
  async rows(list: string): Promise<string[]> {
    const shown = this.scope.getByRole("list", { name: list, exact: true });
    // A closing dialog hides the page from roles for a moment, and a busy preview still lists the last one's rows.
    await until(
      async () => (await shown.count()) > 0 && (await this.scope.locator("[aria-busy=true]").count()) === 0,
    );
    const texts = await shown.getByRole("listitem").allInnerTexts();
    return texts.map((text) => text.replace(/\s+/g, " ").trim());
  }

  async uploadFolder(button: string, path: string): Promise<void> {
    const [chooser] = await Promise.all([this.opened.page.waitForEvent("filechooser"), this.press(button)]);
    await chooser.setFiles(path);
  }

  async upload(button: string, ...files: Upload[]): Promise<void> {
    const [chooser] = await Promise.all([this.opened.page.waitForEvent("filechooser"), this.press(button)]);
    await chooser.setFiles(
      files.map(({ name, bytes }) => ({ name, mimeType: "", buffer: Buffer.from(bytes) })),
    );
  }

  async download(button: string): Promise<{ name: string; bytes: Uint8Array }> {
    const [download] = await Promise.all([this.opened.page.waitForEvent("download"), this.press(button)]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  /** The copies in the round. */
  async downloadZip(): Promise<Record<string, ReadBook>> {
    const { "round.json": round, ...files } = unzipSync((await this.download("Download all as ZIP")).bytes);
    expect(round).toBeDefined();
    return Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, new ReadBook(bytes)]));
  }

  /** The workbook that reaches `Excel.createWorkbook`. */
  async openInExcel(excel: StandInExcel, fileName: string): Promise<ReadBook> {
    const before = excel.opened.length;
    await this.press(`Open in Excel: ${fileName}`);
    return new ReadBook(await until(() => excel.opened[before]));
  }

  async addCondition(column: string, test: string, value?: string): Promise<void> {
    await this.button("Add a condition").last().click();
    const card = new Pane(this.opened, this.scope.getByRole("group", { name: /^Condition/ }).last());
    await card.choose("Column", column);
    await card.choose("Test", test);
    if (value !== undefined) await card.fill("Value", value);
  }

  async importRecipe(recipe: object): Promise<void> {
    await this.press("Recipes");
    await this.upload("Import", { name: "recipe.json", bytes: JSON.stringify(recipe) });
  }

  /** The recipe that the pane holds, as it exports it. */
  async exportRecipe(): Promise<unknown> {
    await this.press("Recipes");
    const { bytes } = await this.download("Export");
    await this.press("Close");
    return JSON.parse(Buffer.from(bytes).toString());
  }
}
