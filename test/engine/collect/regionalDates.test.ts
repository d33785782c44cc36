import { buildWorkbook, date } from "../../support/build.ts";
import { collectInto } from "./support.ts";

test("a date in the format of the reader's region comes into the master in that format", async () => {
  const rows = (due) => [["Id", "Due"], ["a", due], ["b"]];
  const edit = (xml: string) => xml.replace('<xf numFmtId="164"', '<xf numFmtId="14"');
  const returned = buildWorkbook({ Data: rows(date("2025-03-04")) }, { edit });
  const { sheet } = await collectInto(buildWorkbook({ Data: rows(null) }), { returned }, { id: "Id" });
  expect(sheet.cells.get("B2")).toMatchObject({ value: 45_720, format: "#14" });
});
