import type { Expected } from "../worker/sheetEdit.ts";

export type FaultKind =
  | "readRefused"
  | "readInterrupted"
  | "openRefused"
  | "settingsRefused"
  | "settingsFull"
  | "dialogFailed"
  | "tooLarge"
  | "editingCell"
  | "protectedSheet"
  | "filteredSheet"
  | "pivotInTheWay"
  | "sheetGone"
  | "staleFile"
  | "notAsPlanned"
  | "undoRefused"
  | "noNotes"
  | "accessDenied"
  | "other";

interface Particulars {
  readonly message?: string | undefined;
  /** Excel's name or number for the error. */
  readonly code?: string | number | undefined;
  /** The member of the API that failed, such as `Range.delete`. */
  readonly location?: string | undefined;
  /** Whether Excel had begun to change the sheet. */
  readonly partly?: boolean;
  /** The cells that are not as planned. */
  readonly differences?: Differences | undefined;
}

export interface Differences {
  readonly count: number;
  readonly first: readonly Difference[];
}

export interface Difference {
  readonly sheet: string;
  readonly address: string;
  /** What the cell has, as the formula bar shows it. */
  readonly found: string;
  readonly expected: NonNullable<Expected>;
}

/** Something that Excel would not do. The interface words it by its kind; `message` is Excel's own account. */
export class ExcelFault extends Error {
  override readonly name = "ExcelFault";
  readonly code: Particulars["code"];
  readonly location: string | undefined;
  readonly partly: boolean;
  readonly differences: Differences | undefined;

  constructor(
    readonly kind: FaultKind,
    { message = "", code, location, partly = false, differences }: Particulars = {},
  ) {
    super(message);
    this.code = code;
    this.location = location;
    this.partly = partly;
    this.differences = differences;
  }
}

const KINDS: Record<string, FaultKind> = {
  AccessDenied: "accessDenied",
  FilteredRangeConflict: "filteredSheet",
  InvalidOperationInCellEditMode: "editingCell",
  ItemNotFound: "sheetGone",
  PivotTableRangeConflict: "pivotInTheWay",
  RequestPayloadSizeLimitExceeded: "tooLarge",
  ResponsePayloadSizeLimitExceeded: "tooLarge",
  UndoNotSupported: "undoRefused",
};

export function toFault(error: unknown, otherwise: FaultKind = "other"): ExcelFault {
  if (error instanceof ExcelFault) return error;
  const { code, message, debugInfo } = error as Partial<OfficeExtension.Error>;
  return new ExcelFault(KINDS[code ?? ""] ?? otherwise, {
    message,
    code,
    location: debugInfo?.errorLocation,
  });
}

/** `Excel.run`, rejecting with an `ExcelFault`. */
export async function run<T>(
  batch: (context: Excel.RequestContext) => Promise<T>,
  options: Excel.RunOptions = {},
): Promise<T> {
  try {
    return await Excel.run(options, batch);
  } catch (error) {
    throw toFault(error);
  }
}

/** One of Office's calls that take a callback, as a promise that rejects with a fault of this kind. */
export function call<T>(
  kind: FaultKind,
  start: (done: (result: Office.AsyncResult<T>) => void) => void,
): Promise<T> {
  return new Promise<T>((resolve, reject) => {
    start((result) => {
      if (result.status === Office.AsyncResultStatus.Succeeded) resolve(result.value);
      else reject(new ExcelFault(kind, { message: result.error.message, code: result.error.code }));
    });
  }).catch((error: unknown) => {
    // office.js throws, rather than calls back, where a host lacks the call.
    throw toFault(error, kind);
  });
}
