// A web view may start on the file well after the click.
const KEEP_FOR_MS = 5 * 60_000;

/** Offers a file to the user. Nothing tells whether it was saved. */
export function download(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_FOR_MS);
}

const WORKBOOK_TYPES: Record<string, string> = {
  xlsm: "application/vnd.ms-excel.sheet.macroEnabled.12",
  xltm: "application/vnd.ms-excel.template.macroEnabled.12",
  xltx: "application/vnd.openxmlformats-officedocument.spreadsheetml.template",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

/** Without a type, a browser may take a workbook for a ZIP and name it so. */
export function workbookBlob(bytes: Uint8Array<ArrayBuffer>, extension: string): Blob {
  return new Blob([bytes], { type: WORKBOOK_TYPES[extension] ?? WORKBOOK_TYPES.xlsx });
}
