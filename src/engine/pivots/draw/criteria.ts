// What a pivot table's label, date and value filters let through. Each states its criteria as an AutoFilter does.
import { compareText } from "../../common/text.ts";
import { dayOf, fromSerial, isDateSerial } from "../../master/dates.ts";
import { describeFormat, displayText, GENERAL } from "../../master/styles.ts";
import { compareNumbers, type CellValue } from "../../master/values.ts";
import { decodeControls } from "../../package/escape.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { Pattern } from "../../results/criteria.ts";
import { CannotDraw } from "./cannotDraw.ts";

export type Test = (value: CellValue) => boolean;

const SIDES: Readonly<Record<string, readonly number[]>> = {
  equal: [0],
  notEqual: [-1, 1],
  lessThan: [-1],
  lessThanOrEqual: [-1, 0],
  greaterThan: [1],
  greaterThanOrEqual: [0, 1],
};

export function kindOf(filter: XmlElement): "label" | "value" | "top" | "date" {
  const type = filter.get("type") ?? "";
  if (type.startsWith("caption")) return "label";
  if (type.startsWith("value")) return "value";
  return ["count", "percent", "sum"].includes(type) ? "top" : "date";
}

export function labelText(label: CellValue): string {
  return displayText(label, describeFormat(GENERAL), false);
}

export function labelTest(filter: XmlElement): Test {
  return testOf(filter, (bound, operator) => {
    if (/equal$/i.test(operator) && !operator.includes("Or")) {
      // A tilde that escapes nothing stands for itself.
      const pattern = new Pattern(bound.replace(/~([*?~])?/g, (all, next) => (next ? all : "~~")));
      return (label) => Number(!pattern.matches(labelText(label)));
    }
    const number = Number(bound || NaN);
    return (label) =>
      typeof label === "number" && !Number.isNaN(number)
        ? compareNumbers(label, number)
        : Math.sign(compareText(labelText(label).toLowerCase(), bound.toLowerCase()));
  });
}

export function numberTest(filter: XmlElement): Test {
  const test = testOf(filter, (bound) => (value) => compareNumbers(value as number, Number(bound)));
  return (value) => typeof value === "number" && test(value);
}

/** A period such as "this month" is the one that was meant when the master was last refreshed. */
export function dateTest(filter: XmlElement, date1904: boolean): Test {
  const onDates =
    (test: (serial: number) => boolean): Test =>
    (value) =>
      typeof value === "number" && isDateSerial(value) && test(value);
  const [, unit, nth] = /^([MQ])(\d+)$/.exec(filter.get("type") ?? "") ?? [];
  if (unit) {
    const months = unit === "M" ? 1 : 3;
    return onDates(
      (serial) => Math.floor(fromSerial(serial, date1904).getUTCMonth() / months) + 1 === Number(nth),
    );
  }
  const period = filter.find("dynamicFilter");
  if (period) {
    const [start, end] = [period.number("val"), period.number("maxVal")];
    if (start === undefined || end === undefined) throw new CannotDraw();
    return onDates((serial) => serial >= start && serial < end);
  }
  const test = numberTest(filter);
  return filter.find("pivotFilter")?.flag("useWholeDay") ? onDates((serial) => test(dayOf(serial))) : test;
}

/** `against` gives the side of a criterion's bound that a value lies on: -1, 0 or 1. */
function testOf(
  filter: XmlElement,
  against: (bound: string, operator: string) => (value: CellValue) => number,
): Test {
  const tests = filter.findAll("customFilter", "filter").map((criterion): Test => {
    const operator = criterion.get("operator") ?? "equal";
    const side = against(decodeControls(criterion.get("val") ?? ""), operator);
    return (value) => SIDES[operator]?.includes(side(value)) ?? false;
  });
  if (tests.length === 0) throw new CannotDraw();
  return filter.find("customFilters")?.flag("and")
    ? (value) => tests.every((test) => test(value))
    : (value) => tests.some((test) => test(value));
}
