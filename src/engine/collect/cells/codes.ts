import { to15Digits } from "../../common/precision.ts";
import { foldText } from "../../common/text.ts";
import { CellError, type Result } from "../../master/values.ts";
import { differOnlyAsIds } from "../../recipe/keys.ts";
import { append } from "../append.ts";
import { formsOf } from "./damage.ts";

/** The code of an empty cell. */
export const NONE = 0;

type Plain = string | number | boolean;

/**
 * Numbers the values of one column, in the master and in all copies, so that rows compare quickly. A copy's value that
 * is another spelling, or a damaged form, of just one known value gets that value's code.
 */
export class Codes {
  private readonly codes = new Map<Plain, number>();
  private readonly values: Plain[] = [""];
  /** The codes of the values that can turn into each form. Filled only once a copy has a value of its own. */
  private readonly origins = new Map<Plain, number[]>();
  private indexed = 1;

  constructor(private readonly date1904: boolean) {}

  /** The code of one of the master's values, which are all told apart. */
  exact(value: Result): number {
    if (value === null || value === undefined) return NONE;
    const plain = plainOf(value);
    return this.codes.get(plain) ?? this.add(plain);
  }

  /** The code of one of a copy's values. */
  of(value: Result): number {
    if (value === null || value === undefined) return NONE;
    const plain = plainOf(value);
    const known = this.codes.get(plain);
    if (known !== undefined) return known;
    const [origin, other] = this.originsOf(plain);
    if (origin === undefined || other !== undefined) return this.add(plain);
    this.codes.set(plain, origin);
    return origin;
  }

  /** Whether one code's value may be what became of another's, as with long numbers that differ in their last digits. */
  mayBe(code: number, original: number): boolean {
    return code === original || this.origins.get(formOf(this.values[code]!))?.includes(original) === true;
  }

  private add(plain: Plain): number {
    this.codes.set(plain, this.values.length);
    return this.values.push(plain) - 1;
  }

  private originsOf(plain: Plain): number[] {
    const { values, origins } = this;
    for (; this.indexed < values.length; this.indexed++) {
      const value = values[this.indexed]!;
      const forms = typeof value === "string" ? formsOf(value, this.date1904) : [];
      for (const form of new Set([value, ...forms].map(formOf))) {
        if (form === value && typeof form !== "string") continue;
        append(origins, form, this.indexed);
      }
    }
    const found = origins.get(formOf(plain)) ?? [];
    if (typeof plain !== "string") return found.length > 0 ? found : this.known([formOf(plain)]);
    const spellings = found.filter((code) => !differOnlyAsIds([plain, String(values[code])]));
    return spellings.length > 0 || /^0\d+$/.test(plain)
      ? spellings
      : this.known(formsOf(plain, this.date1904));
  }

  private known(forms: readonly Plain[]): number[] {
    return [...new Set(forms.flatMap((form) => this.codes.get(form) ?? []))];
  }
}

/** The places of the rows that have each code, empty cells aside. */
export function placesByCode(codes: Int32Array): Map<number, number[]> {
  const places = new Map<number, number[]>();
  codes.forEach((code, place) => code !== NONE && append(places, code, place));
  return places;
}

function plainOf(value: Plain | CellError): Plain {
  return value instanceof CellError ? `\0${value.code}` : value;
}

function formOf(value: Plain): Plain {
  if (typeof value === "string") return foldText(value).replace(/\r\n?/g, "\n");
  return typeof value === "number" && !Number.isInteger(value) ? to15Digits(value) : value;
}
