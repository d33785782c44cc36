import { sample } from "../../support/parts/sample.ts";
import { drop } from "../../support/run.ts";

const perRow = [{ lines: { C2: "Data!A2:B2", C3: "Data!A3:B3" } }, { lines: { D2: "Data!A2:B2" } }];

test("sparklines move and go with their rows, and so does an emptied group", async () => {
  const sheet = (await drop(sample({ sparklines: perRow }), "2")).sheet();
  expect([sheet.list("sqref"), sheet.list("f")]).toEqual([["C2"], ["Data!A2:B2"]]);
  expect(sheet.list("sparklineGroup")).toHaveLength(1);
});

test("the last sparkline takes its extension along", async () => {
  expect((await drop(sample({ sparklines: perRow }), "2-3")).sheet().list("extLst")).toEqual([]);
});

test("values and dates on another sheet follow its rows and its name", async () => {
  const master = sample({}, { sparklines: [{ lines: { C3: "Data!B2:B5" }, dates: "Data!A2:A5" }] });
  const sheet = (await drop(master, "3", {}, { rename: "Q1" })).sheet("Other");
  expect([sheet.list("sqref"), sheet.list("f")]).toEqual([["C3"], ["'Q1'!A2:A4", "'Q1'!B2:B4"]]);
});

test("a sparkline whose values and dates are deleted is left empty", async () => {
  const master = sample({ sparklines: [{ lines: { C1: "Other!B1:B5" }, dates: "Other!A1:A5" }] });
  const sheet = (await drop(master, "3", { deleteSheets: ["Other"] })).sheet();
  expect([sheet.list("sqref"), sheet.list("f"), sheet.list("sparklineGroup", "dateAxis")]).toEqual([
    ["C1"],
    [],
    [undefined],
  ]);
});
