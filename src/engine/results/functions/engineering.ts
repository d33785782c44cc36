import { byIronCalc } from "./byIronCalc.ts";
import { each, type Family } from "./definition.ts";

export const ENGINEERING: Family = {
  ...each(
    "DEC2BIN DEC2HEX DEC2OCT DELTA GESTEP",
    byIronCalc({ takes: ["number", "number"], isToolPak: true }),
  ),
  ...each(
    "BIN2DEC BIN2HEX BIN2OCT HEX2BIN HEX2DEC HEX2OCT OCT2BIN OCT2DEC OCT2HEX",
    byIronCalc({ takes: ["text", "number"], isToolPak: true }),
  ),
};
