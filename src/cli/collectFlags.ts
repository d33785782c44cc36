// Reads the values of `collect`'s flags.
import { InvalidArgumentError } from "commander";

/** Gathers the values of a flag that may be given several times. */
export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** `Status, "Share, %"` → `["Status", "Share, %"]` */
export function columnList(value: string): string[] | undefined {
  return value.match(/\s*"[^"]*"|[^,]+/g)?.map(unquoted);
}

/** `Raise=Merit` → `{ Raise: "Merit" }`. A first header that has an equals sign stands in double quotes. */
export function headerPair(value: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, old, now] = /^("[^"]*"|[^=]+)=(.+)$/s.exec(value) ?? [];
  if (old === undefined || now === undefined)
    throw new InvalidArgumentError('Give the header in the copies, "=", and the header in the master.');
  return { ...earlier, [unquoted(old)]: unquoted(now) };
}

function unquoted(header: string): string {
  return header.trim().replace(/^"(.*)"$/s, "$1");
}
