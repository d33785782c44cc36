export type FaultKind =
  | "readRefused"
  | "readInterrupted"
  | "openRefused"
  | "settingsRefused"
  | "tooLarge"
  | "editingCell"
  | "protectedSheet"
  | "filteredSheet"
  | "pivotInTheWay"
  | "sheetGone"
  | "other";

/** Something that Excel would not do. The interface words it by its kind; `message` is Excel's own account. */
export class ExcelFault extends Error {
  override readonly name = "ExcelFault";

  constructor(
    readonly kind: FaultKind,
    message = "",
    /** Whether Excel had begun to change the sheet. */
    readonly partly = false,
  ) {
    super(message);
  }
}

const KINDS: Record<string, FaultKind> = {
  AccessDenied: "protectedSheet",
  FilteredRangeConflict: "filteredSheet",
  InvalidOperationInCellEditMode: "editingCell",
  ItemNotFound: "sheetGone",
  PivotTableRangeConflict: "pivotInTheWay",
  RequestPayloadSizeLimitExceeded: "tooLarge",
  ResponsePayloadSizeLimitExceeded: "tooLarge",
};

export function toFault(error: unknown, otherwise: FaultKind = "other"): ExcelFault {
  if (error instanceof ExcelFault) return error;
  const { code, message } = error as Partial<OfficeExtension.Error>;
  return new ExcelFault(KINDS[code ?? ""] ?? otherwise, message);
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
  return new Promise((resolve, reject) => {
    start((result) => {
      if (result.status === Office.AsyncResultStatus.Succeeded) resolve(result.value);
      else reject(new ExcelFault(kind, result.error.message));
    });
  });
}
