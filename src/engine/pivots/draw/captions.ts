// What the labels of a pivot table say.
import type { CellValue } from "../../master/values.ts";
import { decodeControls } from "../../package/escape.ts";
import { valueKey } from "../cache/itemValues.ts";
import type { Design, Field, Page } from "./design.ts";
import type { Line } from "./lines.ts";
import type { Caption } from "./wording.ts";

/** As are "(All)" and "(blank)" in every language, and LibreOffice's "- all -". */
const isBracketed = (value: CellValue): boolean =>
  typeof value === "string" && /^[(（-].*[)）-]$/.test(value);

const BLANK: Caption = { kind: "blank", usual: "(blank)", fits: isBracketed };
const ALL: Caption = { kind: "all", usual: "(All)", fits: isBracketed };
const SEVERAL: Caption = { kind: "several", usual: "(Multiple Items)", fits: isBracketed };

const SUBTOTALS: Readonly<Record<string, string>> = {
  default: "Total",
  sum: "Sum",
  countA: "Count",
  count: "Count",
  avg: "Average",
  max: "Max",
  min: "Min",
  product: "Product",
  stdDev: "StdDev",
  stdDevP: "StdDevp",
  var: "Var",
  varP: "Varp",
};

/** Text speaks for itself. Any other item Excel may have written as text, in the author's regional form. */
export function itemCaption({ name, entries }: Field, position: number): Caption | string {
  const label = entries[position]?.label ?? null;
  if (typeof label === "string") return label;
  if (label === null) return BLANK;
  const usual = typeof label === "boolean" ? String(label).toUpperCase() : label;
  return {
    kind: `item ${name} ${valueKey(label)}`,
    usual,
    fits: (value) => value !== null && typeof value !== "number",
  };
}

export function choiceCaption({ field, choice }: Page): Caption | string {
  if (choice !== undefined) return itemCaption(field, choice);
  const { entries } = field;
  const hidesAny = entries.some(({ isHidden, isMissing }) => isHidden && !isMissing);
  if (!hidesAny || !field.xml.flag("multipleItemSelectionAllowed")) return ALL;
  const shown = [...entries.keys()].filter((position) => !entries[position]!.isHidden);
  const present = shown.filter((position) => !entries[position]!.isMissing);
  const named = present.length > 0 ? present : shown;
  return named.length === 1 ? itemCaption(field, named[0]!) : SEVERAL;
}

/** `label` is the item as it is displayed. `valueName` is given if each value field has a subtotal line. */
export function subtotalCaption(field: Field, { type }: Line, label: string, valueName?: string): Caption {
  const own = valueName === undefined ? field.xml.get("subtotalCaption") : undefined;
  const usual = own
    ? decodeControls(own).replace("?", () => label)
    : `${label} ${valueName ?? SUBTOTALS[type]}`;
  return { kind: `${type} ${own ?? ""} ${valueName ?? ""}`, usual, label };
}

export function grandCaption({ xml, values }: Design, { value }: Line): Caption {
  if (value !== undefined)
    return { kind: "grand of", usual: `Total ${values[value]!.name}`, label: values[value]!.name };
  return { kind: "grand", usual: decodeControls(xml.get("grandTotalCaption") ?? "Grand Total") };
}
