import { CellError, type CellValue } from "../../master/values.ts";
import { NA, Range, Union } from "../operands.ts";
import { computed, each, type ExcelFunction, type Family } from "./definition.ts";

const ERROR_TYPES = [
  "#NULL!",
  "#DIV/0!",
  "#VALUE!",
  "#REF!",
  "#NAME?",
  "#NUM!",
  "#N/A",
  "#GETTING_DATA",
  "#SPILL!",
];
const TYPES: Record<string, number> = { string: 2, boolean: 4 };

export const isNA = (value: CellValue): boolean => value instanceof CellError && value.code === NA.code;

const is = (holds: (value: CellValue) => boolean): ExcelFunction =>
  computed(["value"], ([value = null]) => holds(value));

/** These do not go over a range or pick from it as others do, so they are known for one value only. */
const ofOneValue = (answer: (value: CellValue) => CellValue): ExcelFunction => ({
  takes: ["range"],
  call: (evaluator, [arg], scope) => answer(evaluator.single(arg, { ...scope, mode: "array" })),
});

const hasParity = (remainder: number): ExcelFunction =>
  computed(["number"], ([number = 0]) => Math.abs(Math.trunc(number)) % 2 === remainder, { isToolPak: true });

export const INFORMATION: Family = {
  ISBLANK: is((value) => value === null),
  ISERR: is((value) => value instanceof CellError && !isNA(value)),
  ISERROR: is((value) => value instanceof CellError),
  ISLOGICAL: is((value) => typeof value === "boolean"),
  ISNA: is(isNA),
  ISNONTEXT: is((value) => typeof value !== "string"),
  ISNUMBER: is((value) => typeof value === "number"),
  ISTEXT: is((value) => typeof value === "string"),
  ISEVEN: hasParity(0),
  ISODD: hasParity(1),
  NA: computed([], () => NA),
  N: ofOneValue((value) =>
    value instanceof CellError ? value : typeof value === "string" ? 0 : Number(value),
  ),
  T: ofOneValue((value) => (value instanceof CellError || typeof value === "string" ? value : "")),
  TYPE: ofOneValue((value) => (value instanceof CellError ? 16 : (TYPES[typeof value] ?? 1))),

  "ERROR.TYPE": computed(["value"], ([value]) => {
    if (!(value instanceof CellError)) return NA;
    return value.code === "#CALC!" ? 14 : ERROR_TYPES.indexOf(value.code) + 1;
  }),

  ISREF: {
    takes: ["range"],
    call(evaluator, [arg], scope) {
      const operand = arg && evaluator.operand(arg, scope);
      return operand instanceof Range || operand instanceof Union;
    },
  },

  // These are left to Excel. The last two are of its old macro language, which defined names may still use.
  ...each("CELL EVALUATE GET.CELL", { sees: ["any cell"] }),
  ...each(
    `INFO RAND RANDARRAY RANDBETWEEN CUBEKPIMEMBER CUBEMEMBER CUBEMEMBERPROPERTY CUBERANKEDMEMBER CUBESET CUBESETCOUNT
    CUBEVALUE`,
    {},
  ),
};
