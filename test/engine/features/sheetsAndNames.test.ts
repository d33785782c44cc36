import { buildWorkbook, f } from "../../support/build.ts";
import { all } from "../../support/read.ts";
import { drop, run } from "../../support/run.ts";

const rows = [[1], [2], [3], [4], [5]];

test("names follow the rows, and one for removed cells becomes #REF!", async () => {
  const names = { All: "Data!$A$1:$A$5", Gone: "Data!$A$2", Rate: "0.2", "Local@0": "Data!$A$4*Rate" };
  expect((await drop(buildWorkbook({ Data: rows }, { names }), "2")).names).toEqual({
    All: "Data!$A$1:$A$4",
    Gone: "Data!#REF!",
    Rate: "0.2",
    "Local@0": "Data!$A$3*Rate",
  });
});

test("print areas and titles keep their quotes and dollar signs, and drop what is gone", async () => {
  const names = {
    "_xlnm.Print_Area@0": "'12pm'!$A$2:$B$2,'12pm'!$A$3:$B5",
    "_xlnm.Print_Titles@0": "'12pm'!$A:$A,'12pm'!$1:$1",
  };
  const copy = await drop(buildWorkbook({ "12pm": rows }, { names }), "2", {}, { name: "12pm" });
  expect(copy.names).toEqual({ ...names, "_xlnm.Print_Area@0": "'12pm'!$A$2:$B4" });
});

test("a rename reaches formulas and names", async () => {
  const master = buildWorkbook({ Data: rows, Other: [[f("Data!A1", 1)]] }, { names: { First: "Data!$A$1" } });
  const [copy] = await run(master, { sheets: [{ name: "Data", rename: "Team 7" }] });
  expect([copy.sheetNames, copy.names.First, copy.sheet(1).formula("A1"), copy.sheet(1).value("A1")]).toEqual(
    [["Team 7", "Other"], "'Team 7'!$A$1", "'Team 7'!A1", 1],
  );
});

describe("deleting a sheet", () => {
  const titles = {
    id: "app",
    type: "extended-properties",
    name: "docProps/app.xml",
    content: "<Properties><TitlesOfParts>Salaries</TitlesOfParts></Properties>",
  };
  const master = buildWorkbook(
    { Lists: { rows, state: "hidden" }, Salaries: [["confidential"]], Data: rows },
    {
      names: { "Own@1": "Salaries!$A$1", Far: "Salaries!$A$1", "Later@2": "Data!$A$1" },
      before: '<bookViews><workbookView activeTab="1"/></bookViews>',
      rootParts: [titles],
    },
  );

  test("takes its part, its text and its names, and leaves a visible tab active", async () => {
    const [copy] = await run(master, { sheets: [], deleteSheets: ["salaries"] });
    expect([copy.sheetNames, copy.names]).toEqual([
      ["Lists", "Data"],
      { Far: "#REF!", "Later@1": "Data!$A$1" },
    ]);
    expect(all(copy.xml(copy.part), "workbookView")[0].attributes.activeTab).toBe("1");
    expect([...copy.partsHolding("confidential"), ...copy.partsHolding("Salaries")]).toEqual([]);
  });

  test("is refused if no visible sheet would be left", async () => {
    await expect(run(master, { sheets: [], deleteSheets: ["Salaries", "Data"] })).rejects.toThrow(
      "no visible sheet",
    );
  });
});
