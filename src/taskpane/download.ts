// A web view may start on the file well after the click.
const KEEP_FOR_MS = 5 * 60_000;

/** Offers a file to the user. Nothing tells whether it was saved. */
export function download(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_FOR_MS);
}
