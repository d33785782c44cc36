/** A pivot table uses something that only Excel can work out. It is then left for Excel to refresh. */
export class CannotDraw extends Error {}

export function unlessUndrawable<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof CannotDraw) return undefined;
    throw error;
  }
}
