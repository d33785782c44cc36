import { buildWorkbook, date } from "../../support/build.ts";
import { drawingPart } from "../../support/parts/drawing.ts";
import { pivotCache, pivotCaches, pivotDefects, pivotTable, readPivot } from "../../support/parts/pivot.ts";
import { slicer, tableSlicer, timeline } from "../../support/parts/slicer.ts";
import { all, ReadBook } from "../../support/read.ts";
import { drop, run } from "../../support/run.ts";

const TEAMS = ["North", "South", "East"];
const DAYS = ["2019-05-06", "2021-02-03", "2024-11-12"];
const SLICER = "xl/slicerCaches/slicerCacheTeam.xml";
const TIMELINE = "xl/timelineCaches/timelineCacheDay.xml";

/** Two pivot tables of one table, and on "Board" a slicer of both, a timeline of the first and a slicer of the table. */
function master(selected?: number[], year?: number) {
  const fields = { Team: TEAMS, Day: DAYS.map((day) => new Date(day)), Price: [1, 2, 3] };
  const cache = pivotCache({ source: 'name="Sales"', fields });
  const sheet = (name: string) => ({
    rows: [["Team"]],
    parts: [pivotTable(cache, { name, ref: "A1:B5", rows: "Team", sum: "Price" })],
  });
  const slicers = [
    slicer(cache, "Team", { First: 2, Second: 3 }, selected),
    tableSlicer("Price", 1, 3),
    timeline(cache, "Day", { First: 2 }, [2019, 2024], year),
  ];
  const joined = (piece: "anchor" | "sheetExtension" | "bookExtension") =>
    slicers.map((each) => each[piece]).join("");
  return buildWorkbook(
    {
      Data: {
        rows: [Object.keys(fields), ...TEAMS.map((team, i) => [team, date(DAYS[i]), i + 1])],
        tables: [{ name: "Sales", ref: "A1:C4" }],
      },
      First: sheet("First"),
      Second: sheet("Second"),
      Board: {
        rows: [["Board"]],
        after: '<drawing r:id="drawing"/>',
        extensions: joined("sheetExtension"),
        parts: [drawingPart(4, [], joined("anchor")), ...slicers.map(({ view }) => view)],
      },
    },
    {
      names: Object.assign({}, ...slicers.map(({ names }) => names), { Top: "Board!$A$1" }),
      after: `${pivotCaches(cache)}<extLst>${joined("bookExtension")}</extLst>`,
      parts: [cache.part, ...slicers.map((each) => each.cache)],
    },
  );
}

const slicerParts = (book: ReadBook) =>
  Object.keys(book.files).filter((part) => /slicer|timeline/.test(part));
const drawn = (book: ReadBook) =>
  all(book.sheet("Board").related("drawing")[0], "cNvPr").map(({ attributes }) => attributes.name);

function selection(copy: ReadBook) {
  expect(pivotDefects(copy)).toEqual([]);
  const teams = readPivot(copy, "First").values("Team");
  return all(copy.xml(SLICER), "i").flatMap(({ attributes: { x, s } }) => (s ? teams[x] : []));
}

async function withoutSheets(...deleteSheets: string[]) {
  const [copy] = await run(master(), { sheets: [{ name: "Second" }], deleteSheets });
  expect(pivotDefects(copy)).toEqual([]);
  return copy;
}

test("slicers and timelines stay as they are when every row is kept", async () => {
  const before = new ReadBook(master());
  const copy = await drop(before.bytes, "9");
  expect(slicerParts(copy)).toHaveLength(6);
  for (const part of slicerParts(before)) expect(copy.text(part)).toBe(before.text(part));
});

test("a slicer keeps its choice among the items that stay", async () => {
  expect(selection(await drop(master([0, 2]), "2"))).toEqual(["East"]);
});

test("a slicer whose choice is gone selects none of the rest", async () => {
  expect(selection(await drop(master([0]), "2"))).toEqual(["(none)"]);
});

test("a timeline spans only the years that stay", async () => {
  const copy = await drop(master(), "2,4");
  expect({ ...all(copy.xml(TIMELINE), "bounds")[0].attributes }).toEqual({
    startDate: "2021-01-01T00:00:00",
    endDate: "2022-01-01T00:00:00",
  });
  expect(copy.text("xl/timelines/timelineDay.xml")).toContain('scrollPosition="2021-01-01T00:00:00"');
});

test("a timeline keeps the period that the user chose in reach", async () => {
  const state = (await drop(master(undefined, 2020), "2,4")).xml(TIMELINE);
  expect(["selection", "bounds"].map((name) => all(state, name)[0].attributes.startDate)).toEqual([
    "2020-01-01T00:00:00",
    "2020-01-01T00:00:00",
  ]);
});

test("a deleted sheet takes its slicers' caches and names", async () => {
  const copy = await withoutSheets("Board");
  expect(slicerParts(copy)).toEqual([]);
  expect(copy.names).toEqual({ Top: "#REF!" });
  expect(copy.text(copy.part)).not.toContain("extLst");
});

test("a slicer lets go of a deleted pivot table, and goes with its last", async () => {
  const copy = await withoutSheets("First");
  expect(all(copy.xml(SLICER), "pivotTable").map(({ attributes }) => attributes.name)).toEqual(["Second"]);
  expect(drawn(copy)).toEqual(["Team", "Price"]);
  expect(Object.keys(copy.names)).toEqual(["Slicer_Team", "Slicer_Price", "Top"]);
  expect(copy.notes).toMatchObject([
    { code: "removed", message: expect.stringContaining('"Day" on sheet "Board"') },
  ]);
});

test("a deleted table takes its own slicers and those of its pivot tables", async () => {
  const copy = await withoutSheets("Data");
  expect(slicerParts(copy)).toEqual([]);
  expect(copy.partsHolding("drawing/2010/slicer")).toEqual([]);
  expect(copy.sheet("Board").list("extLst")).toEqual([]);
  expect(copy.names).toEqual({ Top: "Board!$A$1" });
});
