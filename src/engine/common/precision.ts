/** Excel keeps no more of a number, so 0.1 + 0.2 is 0.3. */
export function to15Digits(number: number): number {
  return Number(number.toPrecision(15));
}
