import { buildWorkbook, date, f } from "../../support/build.ts";
import { all } from "../../support/read.ts";
import { drop, run } from "../../support/run.ts";

const rows = [
  ["Team", "Status", "Day"],
  ["a", "Open", date("2023-01-05")],
  ["a", "Void", date("2024-02-05")],
  ["b", "Secret", date("2024-03-05")],
  [],
  [f("SUBTOTAL(103,A2:A4)", 2)],
];
const STATUS =
  '<filterColumn colId="1"><filters><filter val="Open"/><filter val="Secret"/></filters></filterColumn>';
const filtered = (criteria) =>
  buildWorkbook(
    {
      Data: {
        rows,
        rowAttributes: { 3: 'hidden="1" ht="30"' },
        before: '<sheetPr filterMode="1"/>',
        after: `<autoFilter ref="A1:C4">${criteria}<sortState ref="A2:C4"><sortCondition ref="B2:B4"/></sortState></autoFilter>`,
      },
    },
    { names: { "_xlnm._FilterDatabase@0": "Data!$A$1:$C$4" } },
  );
const split = async (master) => (await run(master, { sheets: [{ name: "Data", splitBy: "Team" }] }))[0];

test("a plain cull keeps the filter, less the values that are gone", async () => {
  const copy = await drop(filtered(STATUS), "4");
  const sheet = copy.sheet();
  expect([sheet.list("filter", "val"), sheet.list("row", "hidden")[2]]).toEqual([["Open"], "1"]);
  expect(["autoFilter", "sortState", "sortCondition"].flatMap((name) => sheet.list(name, "ref"))).toEqual([
    "A1:C3",
    "A2:C3",
    "B2:B3",
  ]);
  expect(copy.names).toEqual({ "_xlnm._FilterDatabase@0": "Data!$A$1:$C$3" });
});

test("a filter whose values are all gone is no filter", async () => {
  const sheet = (await drop(filtered(STATUS), "2,4")).sheet();
  expect([sheet.list("filterColumn"), sheet.list("sheetPr", "filterMode")]).toEqual([[], [undefined]]);
});

test("dates and typed values of removed rows leave the filter too", async () => {
  const months = [2, 3]
    .map((month) => `<dateGroupItem year="2024" month="${month}" dateTimeGrouping="month"/>`)
    .join("");
  const custom =
    '<filterColumn colId="1"><customFilters><customFilter val="Secret"/><customFilter val="O*"/></customFilters></filterColumn>';
  const sheet = (
    await drop(filtered(`${custom}<filterColumn colId="2"><filters>${months}</filters></filterColumn>`), "4")
  ).sheet();
  expect([sheet.list("dateGroupItem", "month"), sheet.list("customFilter", "val")]).toEqual([["2"], ["O*"]]);
});

test("a split clears the filter and shows the rows that it hid", async () => {
  const sheet = (await split(filtered(STATUS))).sheet();
  expect([sheet.list("filterColumn"), sheet.list("autoFilter", "ref")]).toEqual([[], ["A1:C3"]]);
  expect([sheet.list("row", "hidden").filter(Boolean), sheet.list("row", "ht")[2]]).toEqual([[], "30"]);
});

test("a split clears a table's filter as well", async () => {
  const sheet = (
    await split(
      buildWorkbook({
        Data: {
          rows,
          rowAttributes: { 3: 'hidden="1"' },
          tables: [{ name: "T", ref: "A1:C4", filter: STATUS }],
        },
      }),
    )
  ).sheet();
  expect([all(sheet.related("table")[0], "filter"), sheet.list("row", "hidden").filter(Boolean)]).toEqual([
    [],
    [],
  ]);
});

test("rows hidden by hand, and outline levels, stay through a split", async () => {
  const sheet = (
    await split(buildWorkbook({ Data: { rows, rowAttributes: { 3: 'hidden="1" outlineLevel="1"' } } }))
  ).sheet();
  expect([sheet.list("row", "hidden")[2], sheet.list("row", "outlineLevel")[2]]).toEqual(["1", "1"]);
});
