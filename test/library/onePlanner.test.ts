import { openWorkbook } from "../../src/library/index.ts";
import { buildWorkbook, f } from "../support/build.ts";
import { ReadBook } from "../support/read.ts";
import { run } from "../support/run.ts";

describe("with a filter on", () => {
  const master = buildWorkbook({
    Data: {
      rows: [
        ["Team", "Status", "Amount"],
        ["North", "Open", 1],
        ["North", "Done", 20],
        ["South", "Open", 300],
        [null, null, f("SUBTOTAL(9,C2:C4)", 301)],
      ],
      rowAttributes: { 3: 'hidden="1"' },
      after:
        '<autoFilter ref="A1:C4"><filterColumn colId="1"><filters><filter val="Open"/></filters></filterColumn></autoFilter>',
    },
  });
  const north = { column: "Team", op: "=", value: "North" } as const;

  async function culled(clearFilter?: boolean) {
    const book = await openWorkbook(master);
    book.stage("Data", { clearFilter }).cull({ Team: (team) => team === "North" });
    return { files: new ReadBook(await book.save()).files, notes: book.notes };
  }

  test("the library clears it as a split does", async () => {
    const [copy] = await run(master, { sheets: [{ name: "Data", splitBy: "Team" }] });
    expect(copy.sheet().value("C4")).toBe(21);
    expect(await culled(true)).toEqual({ files: copy.files, notes: [] });
  });

  test("the library keeps it as a condition does, and both say so", async () => {
    const [copy] = await run(master, { sheets: [{ name: "Data", keep: north }] });
    expect(copy.sheet().value("C4")).toBe(1);
    expect(copy.notes).toMatchObject([{ code: "filtered", fixes: [{ label: "Clear the filter" }] }]);
    expect(await culled()).toEqual({ files: copy.files, notes: copy.notes });
  });
});

test("under a title, a condition on a column's letter spares the header, in a recipe as in the library", async () => {
  const master = buildWorkbook({ Data: [["Report"], [], ["Team", "Amount"], ["North", 1], ["South", 2]] });
  const [copy] = await run(master, {
    sheets: [{ name: "Data", keep: { column: "$A", op: "=", value: "South" } }],
  });
  const book = await openWorkbook(master);
  book.stage("Data").cull({ $A: (team) => team === "South" });
  expect(["A1", "A3", "A4"].map((address) => copy.sheet().value(address))).toEqual([
    "Report",
    "Team",
    "South",
  ]);
  expect(new ReadBook(await book.save()).files).toEqual(copy.files);
});

test("a sheet renamed with braces keeps them", async () => {
  const book = await openWorkbook(buildWorkbook({ Data: [["Team"], ["North"]] }));
  book.stage("Data", { rename: "{key} {{x}}" });
  expect(new ReadBook(await book.save()).sheetNames).toEqual(["{key} {{x}}"]);
});
