import { CellError } from "../../master/values.ts";
import { DIV0, UNSUPPORTED } from "../operands.ts";
import { byIronCalc } from "./byIronCalc.ts";
import { each, type Computed, type Family } from "./definition.ts";
import { columnOf, numbersIn, sum } from "./lists.ts";

/** Cash flows pass over empty cells and text. */
function ofCashFlows(definition: Computed): Computed {
  return {
    ...definition,
    compute([flows, ...rest], evaluator, name) {
      const numbers = numbersIn([flows], evaluator.budget);
      if (numbers instanceof CellError || numbers.length === 0) throw UNSUPPORTED;
      return definition.compute([columnOf(numbers), ...rest], evaluator, name);
    },
  };
}

/** Bonds are left to Excel, since IronCalc and LibreOffice Calc disagree on how they count days. */
export const FINANCIAL: Family = {
  NPV: {
    takes: ["number"],
    repeats: ["range"],
    compute([rate, ...flows], { budget }) {
      const numbers = numbersIn(flows, budget);
      if (numbers instanceof CellError) return numbers;
      return rate === -1 ? DIV0 : sum(numbers.map((flow, i) => flow / (1 + Number(rate)) ** (i + 1)));
    },
  },

  ...each("DDB FV IPMT ISPMT NPER PMT PPMT PV SLN SYD", byIronCalc({ repeats: ["number"] })),
  // These go period by period.
  ...each("DB VDB", byIronCalc({ repeats: ["number"], steps: ([, , life = 0]) => life })),
  ...each(
    "CUMIPMT CUMPRINC",
    byIronCalc({ repeats: ["number"], isToolPak: true, steps: ([, periods = 0]) => periods }),
  ),
  ...each("DOLLARDE DOLLARFR EFFECT NOMINAL", byIronCalc({ takes: ["number", "number"], isToolPak: true })),
  XNPV: byIronCalc({ takes: ["number", "array", "array"], isToolPak: true }),

  // Where IronCalc's search finds no rate, Excel's may.
  RATE: byIronCalc({ repeats: ["number"], trustsErrors: false }),
  ...each(
    "IRR MIRR",
    ofCashFlows(byIronCalc({ takes: ["array"], repeats: ["number"], trustsErrors: false })),
  ),
};
