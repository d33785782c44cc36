// Sets of a job's copies. Each copy goes by its position in the job, from 0.

export type Copies = ReadonlySet<number>;

export const NOBODY: Copies = new Set();

export function isWithin(some: Copies, others: Copies): boolean {
  if (some === others) return true;
  if (some.size > others.size) return false;
  for (const copy of some) if (!others.has(copy)) return false;
  return true;
}

export function areSame(a: Copies, b: Copies): boolean {
  return a.size === b.size && isWithin(a, b);
}

export function inBoth(a: Copies, b: Copies): Copies {
  const [smaller, larger] = a.size <= b.size ? [a, b] : [b, a];
  return isWithin(smaller, larger) ? smaller : new Set([...smaller].filter((copy) => larger.has(copy)));
}

export function inAny(sets: Iterable<Copies>): Copies {
  const distinct = [...new Set(sets)];
  return distinct.length > 1 ? new Set(distinct.flatMap((set) => [...set])) : (distinct[0] ?? NOBODY);
}

/** Who may have some content, because it tells of their records. */
export interface Claim {
  readonly readers: Copies;
  /** Otherwise it is a suspicion: the content may only happen to look like theirs. */
  readonly isProven: boolean;
}

/** Content with several claims may go only to those who meet them all. Undefined if there is none. */
export function jointClaim(claims: readonly Claim[]): Claim | undefined {
  if (claims.length <= 1) return claims[0];
  return {
    readers: claims.map(({ readers }) => readers).reduce(inBoth),
    isProven: claims.some(({ isProven }) => isProven),
  };
}
