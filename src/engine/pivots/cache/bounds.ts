export const DAY = 86_400_000;

/** The least and greatest of a field's values. Dates count in milliseconds, read as UTC. */
export interface Bounds {
  readonly min: number;
  readonly max: number;
}

/** Stands in where a field must have a date and the copy has none. */
export const NO_DATE = Date.UTC(1900, 2, 1);

export function boundsOf(numbers: Iterable<number>, otherwise: number): Bounds {
  let [min, max] = [Infinity, -Infinity];
  for (const number of numbers) {
    if (number < min) min = number;
    if (number > max) max = number;
  }
  return min <= max ? { min, max } : { min: otherwise, max: otherwise };
}

/** NaN if the text is no date. */
export function parseMoment(text: string | undefined): number {
  return Date.parse(text?.includes("T") ? `${text.replace(/Z$/, "")}Z` : (text ?? ""));
}

export function formatMoment(time: number): string {
  return new Date(time).toISOString().slice(0, 19);
}

export function yearOf(time: number): number {
  return new Date(time).getUTCFullYear();
}
