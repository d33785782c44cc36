// Functions of the order of numbers. A range is sorted once, so a column of them costs no more than its rows.
import { CellError, type CellValue } from "../../master/values.ts";
import { Grid, NA, NUM, UNSUPPORTED } from "../operands.ts";
import { countBefore } from "../order.ts";
import { computed, each, repeating, type ExcelFunction, type Family } from "./definition.ts";
import { columnOf, numbersIn, sortedNumbers } from "./lists.ts";
import { roundTo } from "./math.ts";

const ofSorted = (
  work: (numbers: Float64Array, first: number, second: number | undefined) => CellValue,
): ExcelFunction =>
  computed(["range", "number", "number"], ([values = null, first = 0, second], { budget }) => {
    const numbers = sortedNumbers(values, budget);
    return numbers instanceof CellError ? numbers : numbers.length === 0 ? NUM : work(numbers, first, second);
  });

function placeOf(numbers: Float64Array, number: number): { below: number; equal: number } {
  const below = countBefore(numbers.length, (i) => numbers[i]! < number);
  return { below, equal: countBefore(numbers.length, (i) => numbers[i]! <= number) - below };
}

/** The number at a place from 0, which may lie between two. */
function between(numbers: Float64Array, place: number): number | CellError {
  if (place < 0 || place > numbers.length - 1) return NUM;
  const low = numbers[Math.floor(place)]!;
  return low + (place % 1) * (numbers[Math.ceil(place)]! - low);
}

const inclusive = (numbers: Float64Array, share: number): CellValue =>
  share < 0 || share > 1 ? NUM : between(numbers, share * (numbers.length - 1));
const exclusive = (numbers: Float64Array, share: number): CellValue =>
  between(numbers, share * (numbers.length + 1) - 1);

const nth = (isFromTop: boolean): ExcelFunction =>
  ofSorted((numbers, count) => {
    if (count < 1 || count > numbers.length) return NUM;
    // LARGE and SMALL round a fraction differently.
    if (!Number.isInteger(count)) throw UNSUPPORTED;
    return numbers[isFromTop ? numbers.length - count : count - 1]!;
  });

const rank = (shareOfTies: number): ExcelFunction =>
  computed(["number", "range", "number"], ([number = 0, values, isAscending = 0], { budget }) => {
    const numbers = values instanceof Grid ? sortedNumbers(values, budget) : undefined;
    if (!numbers || numbers instanceof CellError) throw UNSUPPORTED;
    const { below, equal } = placeOf(numbers, number);
    if (equal === 0) return NA;
    return 1 + (isAscending ? below : numbers.length - below - equal) + (equal - 1) * shareOfTies;
  });

/** `ends` is how many places are counted before the first number, and after the last. */
const percentRank = (ends: number): ExcelFunction =>
  ofSorted((numbers, number, digits = 3) => {
    const { below, equal } = placeOf(numbers, number);
    if (digits < 1) return NUM;
    if (equal === 0 && (below === 0 || below === numbers.length)) return NA;
    if (numbers.length === 1) return 1;
    const low = numbers[below - 1]!;
    const place = equal > 0 ? below : below - 1 + (number - low) / (numbers[below]! - low);
    return roundTo(Math.trunc, (place + ends) / (numbers.length - 1 + 2 * ends), Math.trunc(digits));
  });

export const RANKS: Family = {
  LARGE: nth(true),
  SMALL: nth(false),
  ...each("RANK RANK.EQ", rank(0)),
  "RANK.AVG": rank(0.5),
  ...each("PERCENTRANK PERCENTRANK.INC", percentRank(0)),
  "PERCENTRANK.EXC": percentRank(1),
  ...each("PERCENTILE PERCENTILE.INC", ofSorted(inclusive)),
  "PERCENTILE.EXC": ofSorted(exclusive),
  ...each(
    "QUARTILE QUARTILE.INC",
    ofSorted((numbers, quart) => (quart < 0 ? NUM : inclusive(numbers, Math.trunc(quart) / 4))),
  ),
  "QUARTILE.EXC": ofSorted((numbers, quart) => exclusive(numbers, Math.trunc(quart) / 4)),

  MEDIAN: repeating("range", (args, { budget }) => {
    const list = args.length === 1 ? undefined : numbersIn(args, budget);
    const numbers =
      list instanceof CellError ? list : sortedNumbers(list ? columnOf(list) : args[0]!, budget);
    if (numbers instanceof CellError) return numbers;
    const middle = (numbers.length - 1) / 2;
    return middle < 0 ? NUM : (numbers[Math.floor(middle)]! + numbers[Math.ceil(middle)]!) / 2;
  }),

  FREQUENCY: computed(["array", "array"], ([values = null, limits = null], { budget }) => {
    const [numbers, bins] = [sortedNumbers(values, budget), numbersIn([limits], budget)];
    if (numbers instanceof CellError || bins instanceof CellError || bins.length === 0) throw UNSUPPORTED;
    const counts = Array<number>(bins.length + 1).fill(0);
    let counted = 0;
    // Of equal bins, the first takes all.
    for (const bin of [...bins.keys()].sort((a, b) => bins[a]! - bins[b]!)) {
      counts[bin] = countBefore(numbers.length, (i) => numbers[i]! <= bins[bin]!) - counted;
      counted += counts[bin];
    }
    counts[bins.length] = numbers.length - counted;
    return columnOf(counts);
  }),
};
