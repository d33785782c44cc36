import { type Batch, BatchRunner, ModelError, refusal } from "./batch.ts";
import { workbookObject } from "./objectModel.ts";
import { type Area, OpenWorkbook, parseArea } from "./openWorkbook.ts";

/** What a transport asks of Excel. A reply is a value or one of Office's error codes. */
export type Request =
  | { call: "openFile" }
  | { call: "slice"; handle: number; offset: number; size: number }
  | { call: "closeFile"; handle: number }
  | { call: "batch"; body: string; flags: number }
  | { call: "saveSettings"; settings: Record<string, string> }
  | { call: "openBrowser"; url: string }
  | { call: "openDialog"; url: string }
  | { call: "closeDialog" }
  | { call: "messageChild"; message: string }
  | { call: "messageParent"; message: string }
  | { call: "undoGroup"; isOpen: boolean }
  | { call: "commandCompleted" };
export type Reply = { error: number } | { value?: unknown };

export const ERROR = {
  internal: 5001,
  tooLarge: 5103,
  permission: 7000,
  tooManyFiles: 11000,
  network: 11001,
  dialogStillOpen: 12007,
};
/** `coAuthor` is the stand-in's own. */
export const EVENT = { dialog: 10, fromParent: 12, workbook: 33, command: 39, coAuthor: -1 };

const WORKBOOK_EVENT = { changed: 10, activated: 11, selected: 14 };
const WAITS_FOR_CELL_EDIT = 64;
const PAYLOAD_LIMIT = 5_000_000;

export interface Chart {
  sheet: string;
  name: string;
  /** Each has its ranges by dimension, such as `{ Values: "Stock!$B$2:$B$5" }`. */
  series: Record<string, string>[];
}

/** Excel's side of the conversation, whatever the transport. Tests act as its user and read what it was given. */
export class StandInExcel {
  readonly workbook: OpenWorkbook;
  activeSheet: string;
  selection: Area[] = [parseArea("A1")];
  settings: Record<string, string> = {};
  /** The targets of the links that were set, by cell. */
  readonly links = new Map<string, string>();
  filteredOut: number[] = [];
  protectedSheet = false;
  editingCell = false;
  isOnTheWeb = false;
  failDeletionAfter = Infinity;
  deletionError = new ModelError("PivotTableRangeConflict");
  /** How many changes an undo group takes before `UndoNotSupported`. */
  undoGroupLimit = Infinity;
  refusesUndoGroups = false;
  /** The changes that one Undo would take back. Handing over the file empties it. */
  undoable = 0;
  /** Handed over in the workbook's place, as a file that lags behind the sheet. */
  staleFile: Uint8Array | undefined;
  /** How many more calls of `closeAsync` free no file, as with a UserForm in the workbook. */
  ignoredCloses = 0;
  charts: Chart[] = [];
  refusesNames = false;
  /** What becomes of each entry that the add-in writes, for an Excel that does other than it is told. */
  mistype = (entry: string): string => entry;

  /** The workbooks that reached `createWorkbook`. */
  readonly opened: Uint8Array[] = [];
  /** The addresses of deleted rows, in the order of deletion. */
  readonly deleted: string[] = [];
  /** The addresses of inserted rows. */
  readonly added: string[] = [];
  readonly requests: Request[] = [];
  readonly openFiles = new Map<number, Uint8Array>();

  /** Set by whoever connects a page. */
  raise: (event: number, payload: unknown[]) => Promise<void> = async () => {};

  private isInUndoGroup = false;
  private readonly runner = new BatchRunner(workbookObject(this));
  private readonly failures = new Map<Request["call"], number>();
  private readonly holds = new Map<Request["call"], Promise<void>>();

  constructor(
    bytes: Uint8Array,
    readonly fileName: string,
  ) {
    this.workbook = new OpenWorkbook(bytes);
    this.activeSheet = this.workbook.sheetNames[0]!;
  }

  /** Called before each change that an add-in makes. */
  willChange(): void {
    if (!this.isInUndoGroup) this.undoable = 1;
    else if (this.undoable === this.undoGroupLimit) throw new ModelError("UndoNotSupported");
    else this.undoable++;
  }

  failNext(call: Request["call"], error: number): void {
    this.failures.set(call, error);
  }

  /** Keeps such calls waiting until the returned function is called. */
  hold(call: Request["call"]): () => void {
    let release!: () => void;
    this.holds.set(call, new Promise((resolve) => (release = resolve)));
    return release;
  }

  received<Call extends Request["call"]>(call: Call): Extract<Request, { call: Call }>[] {
    return this.requests.filter(
      (request): request is Extract<Request, { call: Call }> => request.call === call,
    );
  }

  async activate(sheet: string): Promise<void> {
    this.activeSheet = sheet;
    await this.announce("activated");
  }

  async select(...addresses: string[]): Promise<void> {
    this.selection = addresses.map(parseArea);
    await this.announce("selected");
  }

  /** Types into a cell of the active sheet. Excel raises no event for some changes, hence `quietly`. */
  async type(address: string, entry: string | number, { quietly = false } = {}): Promise<void> {
    await this.workbook.loadCells();
    const { row, column } = parseArea(address);
    this.workbook.enter(this.activeSheet, row, column, entry);
    if (!quietly) await this.announce("changed");
  }

  /** Stores settings in the workbook behind the page's back. */
  async saveAsCoAuthor(settings: Record<string, string>): Promise<void> {
    this.settings = { ...this.settings, ...settings };
    await this.raise(EVENT.coAuthor, [settings]);
  }

  private announce(event: keyof typeof WORKBOOK_EVENT): Promise<void> {
    const message = JSON.stringify({ worksheetId: this.activeSheet });
    return this.raise(EVENT.workbook, [[65536, WORKBOOK_EVENT[event], "Workbook", message, "", false]]);
  }

  async answer(request: Request): Promise<Reply> {
    this.requests.push(request);
    await this.holds.get(request.call);
    const error = this.failures.get(request.call);
    if (this.failures.delete(request.call)) return { error: error! };

    switch (request.call) {
      case "openFile": {
        if (this.openFiles.size === 2) return { error: ERROR.tooManyFiles };
        const handle = this.requests.length;
        const bytes = this.staleFile ?? (await this.workbook.bytes());
        this.undoable = 0;
        this.openFiles.set(handle, bytes);
        return { value: [handle, bytes.length] };
      }
      case "slice": {
        const { handle, offset, size } = request;
        return {
          value: Buffer.from(this.openFiles.get(handle)!.subarray(offset, offset + size)).toString("base64"),
        };
      }
      case "closeFile":
        if (this.ignoredCloses-- <= 0) this.openFiles.delete(request.handle);
        return {};
      case "batch": {
        if (Buffer.byteLength(request.body) > PAYLOAD_LIMIT) return { error: ERROR.tooLarge };
        const answer = JSON.stringify(await this.runBatch(request));
        return Buffer.byteLength(answer) > PAYLOAD_LIMIT
          ? { error: ERROR.tooLarge }
          : { value: [200, [], answer] };
      }
      case "undoGroup":
        this.isInUndoGroup = request.isOpen;
        if (request.isOpen) this.undoable = 0;
        return {};
      case "saveSettings":
        this.settings = request.settings;
        return {};
      default:
        return {};
    }
  }

  private async runBatch({ body, flags }: { body: string; flags: number }): Promise<object> {
    if (this.editingCell && !(flags & WAITS_FOR_CELL_EDIT)) {
      return refusal(new ModelError("InvalidOperationInCellEditMode"));
    }
    if (this.isInUndoGroup && this.refusesUndoGroups) return refusal(new ModelError("GeneralException"));
    if (/Get(Range|ActiveCell|SelectedRanges)|"(Add|Names)"|Note"/.test(body))
      await this.workbook.loadCells();
    return this.runner.run(JSON.parse(body) as Batch);
  }
}
