import { once } from "../../common/once.ts";
import type { NumberFormat } from "../../master/styles.ts";
import type { Workbook } from "../../master/workbook.ts";

/** Finds a number format by the id that a pivot field gives. If a label shows it, some cell style has it. */
export const numberFormatsOf = once(
  ({ parts, styles }: Workbook): ((id: number) => NumberFormat | undefined) => {
    const list = styles.part ? parts.xml(styles.part).child("cellXfs") : undefined;
    const byId = new Map(list?.children().map((style, index) => [style.number("numFmtId"), index]));
    return (id) => (byId.has(id) ? styles.numberFormat(byId.get(id)!) : undefined);
  },
);
