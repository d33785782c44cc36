// `Math.max(...numbers)` overflows the stack at about 100,000 numbers, and a sheet can have ten times as many rows.

export function greatest(numbers: readonly number[], atLeast: number = -Infinity): number {
  return numbers.reduce((a, b) => Math.max(a, b), atLeast);
}

export function least(numbers: readonly number[], atMost: number = Infinity): number {
  return numbers.reduce((a, b) => Math.min(a, b), atMost);
}
