// What "Copy details" gives. An error's message may quote cells, sheets and file names, so none is in it:
// only words that come from code.
import product from "../../package.json";
import { CopyCullError } from "../engine/index.ts";
import { ExcelFault } from "../excel/faults.ts";
import { describeHost } from "../excel/host.ts";

const MOST_ERRORS = 3;
const MOST_FRAMES = 6;

/** The latest first. */
let errors: unknown[] = [];

/** Keeps an error that the user is told of, for the details. */
export function noteError(error: unknown): void {
  if (!errors.includes(error)) errors = [error, ...errors].slice(0, MOST_ERRORS);
}

export function details(): string {
  return [
    `CopyCull ${product.version}`,
    ...describeHost(),
    `Browser: ${navigator.userAgent}`,
    ...errors.map(
      (error, at) => `${at === 0 ? "Error" : "Earlier"}: ${describeError(error, location.origin)}`,
    ),
  ].join("\n");
}

/** Its kind, Excel's code for it, and where in the scripts of `site` it arose. */
export function describeError(error: unknown, site: string): string {
  if (!(error instanceof Error)) return typeof error;
  const facts: unknown[] = [error.name];
  if (error instanceof ExcelFault)
    facts.push(error.kind, error.code, error.location, error.partly && "partly");
  // Deeper in a recipe, a field's name may be a cell's value.
  if (error instanceof CopyCullError)
    facts.push(...(error.field?.slice(0, error.field[0] === "sheets" ? 3 : 1) ?? []));
  const words = facts.filter(
    (fact) => typeof fact === "number" || (typeof fact === "string" && /^[\w.]+$/.test(fact)),
  );

  const frames = (error.stack ?? "")
    .replace(error.message, "")
    .split("\n")
    .filter((line) => line.includes(site))
    .flatMap((line) => /[\w.-]+\.js:\d+:\d+/.exec(line) ?? []);
  return [words.join(" "), ...frames.slice(0, MOST_FRAMES)].join("\n  at ");
}
