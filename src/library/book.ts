import {
  BookEdits,
  CopyCullError,
  CopyWriter,
  encryptWorkbook,
  parseRecipe,
  quoted,
  readStamp,
  readWorkbook,
  supplyResults,
  toReport,
  type Report,
  type Warning,
} from "../engine/index.ts";
import { nodePlatform } from "../node/platform.ts";
import { rowNumbers, StagedSheet } from "./stagedSheet.ts";
import type { OpenOptions, SaveOptions, StageOptions } from "./types.ts";

/** Reads a master once. The bytes are copied, and never changed. */
export async function openWorkbook(
  bytes: Uint8Array | ArrayBuffer,
  options: OpenOptions = {},
): Promise<Book> {
  const workbook = await readWorkbook(ownCopy(bytes), nodePlatform, options.password);
  // Conditions are plain functions and cannot wait for a result that the file does not store.
  await supplyResults(workbook);
  return new Book(new BookEdits(workbook), new CopyWriter(workbook));
}

/** @internal */
export function ownCopy(bytes: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes);
  if (typeof bytes?.byteLength === "number") return new Uint8Array(bytes.slice(0));
  throw new CopyCullError(
    "A workbook is given as its bytes. Read the file first, with readFile from node:fs/promises.",
  );
}

/** A copy of a master being worked on. */
export class Book {
  private readonly staged = new Map<object, StagedSheet>();
  private lastReport: Report = { warnings: [], notes: [] };

  /** @internal */
  constructor(
    private readonly edits: BookEdits,
    private readonly writer: CopyWriter,
  ) {}

  /** The present names, in tab order. */
  get sheetNames(): string[] {
    return this.edits.sheets.map(({ name }) => name);
  }

  /** What a saved file's name must end in, without the dot: "xlsx", "xlsm". */
  get extension(): string {
    return this.edits.workbook.extension;
  }

  /** The warnings of the last `save`. Read them before handing the copy over. */
  get warnings(): readonly Warning[] {
    return this.lastReport.warnings;
  }

  /** What the last `save` had to say that only informs. */
  get notes(): readonly Warning[] {
    return this.lastReport.notes;
  }

  /** A fork with the edits and staged sheets so far, which shares the master's index. */
  copy(): Book {
    return new Book(this.edits.fork(), this.writer);
  }

  /** Says where a sheet's data lies, and gives the sheet to work on. */
  stage(name: string, options: StageOptions = {}): StagedSheet {
    const sheet = this.edits.sheet(name);
    if (sheet.map.movesCells) {
      throw new CopyCullError(
        `Sheet ${quoted(sheet.name)} has been culled and cannot be staged anew. Get it with book.sheet().`,
      );
    }
    const { headerRow, firstRow, lastRow, clearFilter, rename } = options;
    parseRecipe({ version: 1, sheets: [{ name, rename }] });
    const protectedRows = rowNumbers(options.protectedRows ?? []).join();
    sheet.stage({ headerRow, firstRow, lastRow, protectedRows, clearFilter });
    if (clearFilter) this.edits.touch();
    if (rename !== undefined) this.edits.rename(sheet, rename);
    return this.sheet(sheet.name);
  }

  /** A staged sheet, by its present name. */
  sheet(name: string): StagedSheet {
    const sheet = this.edits.sheet(name);
    if (!sheet.layout)
      throw new CopyCullError(`Sheet ${quoted(sheet.name)} is not staged. Call book.stage() for it first.`);
    if (!this.staged.has(sheet)) this.staged.set(sheet, new StagedSheet(this.edits, sheet));
    return this.staged.get(sheet)!;
  }

  deleteSheet(name: string): this {
    this.edits.delete(this.edits.sheet(name));
    return this;
  }

  /** Works out the results that the edits so far have changed, for `get` and `cull`. `save` needs no such call. */
  calculate(): Promise<void> {
    return this.edits.calculate();
  }

  /** The copy as a file's bytes. The book can be edited further, and saved again. */
  async save({ password, ...options }: SaveOptions = {}): Promise<Uint8Array> {
    if (password !== undefined && !/^.{1,255}$/su.test(password))
      throw new CopyCullError("Excel takes a password of 1 to 255 characters. Give such a one, or none.");
    const { copy, findings } = await this.edits.build(options);
    this.lastReport = toReport(findings.list((_, kind) => kind !== "passwordLost" || !password));
    // Typing into a workbook makes no new copy, and a copy that is answered here keeps the stamp by which it is collected.
    const isNewCopy = copy.removesData && !copy.options.staysMaster && readStamp(copy.workbook) === undefined;
    const bytes = isNewCopy ? (await this.writer.writeStamped(copy)).bytes : await this.writer.write(copy);
    return password ? encryptWorkbook(bytes, password, nodePlatform) : bytes;
  }
}
