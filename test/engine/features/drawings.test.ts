import { since2010 } from "../../support/parts/controls.ts";
import type { DrawingSpec } from "../../support/parts/drawing.ts";
import { list, partsLike, sample } from "../../support/parts/sample.ts";
import { all, type ReadBook } from "../../support/read.ts";
import { codes, noteCodes, drop } from "../../support/run.ts";

/** Each anchor's corners, spelled as in a `DrawingSpec`. */
const corners = (copy: ReadBook) =>
  ["from", "to"].map((end) =>
    copy
      .sheet()
      .related("drawing")
      .flatMap((root) => all(root, end))
      .map((marker) => {
        const [column, row, offset] = ["col", "row", "rowOff"].map((name) => Number(list(marker, name)[0]));
        return `${String.fromCharCode(65 + column)}${row + 1}${offset ? `+${offset / 12_700}` : ""}`;
      }),
  );
const chart = { series: [{ values: ["Data!$B$2:$B$5", 10, 20, 30, 40] }] } satisfies DrawingSpec["chart"];

test.each<[string, DrawingSpec, string, string[]]>([
  ["moves up", { from: "D5", to: "E6" }, "2", ["D4", "E5"]],
  ["shrinks with its cells", { from: "D2+3", to: "E9+4" }, "4-5", ["D2+3", "E7+4"]],
  ["ends above a removed last row", { from: "D2", to: "E9+4" }, "9", ["D2", "E9"]],
  ["keeps its size if set to", { from: "D3", to: "E9+4", editAs: "oneCell" }, "2,5-6", ["D2", "E8+4"]],
  ["stays put if set to", { from: "D5+2", to: "E9", editAs: "absolute" }, "2", ["D5+2", "E9"]],
  ["moves by its one cell", { from: "D5+2" }, "2-3", ["D3+2"]],
])("a picture %s", async (_, place, rows, expected) => {
  const copy = await drop(sample({ drawings: [{ ...place, picture: "Logo" }] }), rows);
  expect(corners(copy).flat()).toEqual(expected);
  expect(codes(copy)).toEqual([]);
});

test("a fixed picture stays put when a tall row above it goes", async () => {
  const drawings: DrawingSpec[] = [{ from: "D5", to: "E6", editAs: "absolute", picture: "Logo" }];
  const master = sample({ drawings }, {}, {}, { rowAttributes: { 2: 'ht="45" customHeight="1"' } });
  expect(corners(await drop(master, "2")).flat()).toEqual(["D7", "E8"]);
});

test.each<[string, DrawingSpec]>([
  ["sizes with its cell", { from: "C3", to: "D4" }],
  ["only moves with its cell", { from: "C3+1", to: "D3+14", editAs: "oneCell" }],
  ["has a one-cell anchor", { from: "C3" }],
  ["reaches into the next row", { from: "C3+2", to: "D4+3" }],
  ["starts in the row above", { from: "C2+13", to: "D4" }],
  ["is taller than its row", { from: "C3", height: 40 }],
])("a row's picture that %s goes with the row", async (_, place) => {
  const drawings = [
    { ...place, picture: "Photo South" },
    { from: "C5", picture: "Photo West" },
  ];
  const copy = await drop(sample({ drawings }), "3");
  expect(copy.partsHolding("Photo South")).toEqual([]);
  expect(copy.partsHolding("Photo West")).toHaveLength(2);
});

test("an image stays while another picture shows it", async () => {
  const copy = await drop(sample({ drawings: ["C2", "C3"].map((from) => ({ from, picture: "Tick" })) }), "2");
  expect(partsLike(copy, /media/)).toHaveLength(1);
});

const saysItGoes = expect.arrayContaining([
  expect.objectContaining({ code: "beside-data", message: expect.stringContaining("goes with them") }),
]);

test("a shape beside the data goes with all its rows, with a note", async () => {
  const copy = await drop(sample({ drawings: [{ from: "D2", to: "F5", shape: "Read me" }] }), "2-4");
  expect(partsLike(copy, /drawing/)).toEqual([]);
  expect([codes(copy), copy.notes]).toEqual([[], saysItGoes]);
});

test.each([
  ["a shape whose text is mostly in a removed row", { from: "C2+11", to: "D4", shape: "Check" }],
  ["a fixed picture in a removed row", { from: "C3", to: "D4", editAs: "absolute", picture: "Photo" }],
  ["a small picture that begins in one", { from: "C3", to: "D5", picture: "Photo" }],
] as const)("%s goes, with a note", async (_, drawing) => {
  const copy = await drop(sample({ drawings: [drawing] }), "3");
  expect([partsLike(copy, /drawing|media/), codes(copy), copy.notes]).toEqual([[], [], saysItGoes]);
});

test("a large picture that begins in a removed row stays, with a note", async () => {
  const copy = await drop(sample({ drawings: [{ from: "C3", to: "D12", picture: "Map" }] }), "3");
  expect([corners(copy).flat(), codes(copy), noteCodes(copy)]).toEqual([["C3", "D11"], [], ["residue"]]);
});

test("a shape's text follows its cell, and goes with it", async () => {
  const drawings = [
    { from: "D1", shape: "West", textLink: "Data!$A$5" },
    { from: "E1", shape: "South", textLink: "Data!$A$3" },
  ];
  const copy = await drop(sample({}, { drawings }), "3", {}, { cells: { A4: "Far West" } });
  const [drawing] = copy.sheet("Other").related("drawing");
  expect(list(drawing, "sp", "textlink")).toEqual(["Data!$A$4", ""]);
  expect(list(drawing, "t")).toEqual(["Far West"]);
});

test.each([
  ["3", "Data!$A$2:$B$3", 0],
  ["1", "Data!$A$1:$B$3", 1],
])("without row %s a camera picture shows %s, and has %i old snapshots", async (rows, range, snapshots) => {
  const copy = await drop(
    sample({}, { drawings: [{ from: "D1", picture: "Snapshot", camera: "Data!$A$2:$B$4" }] }),
    rows,
  );
  expect(list(copy.sheet("Other").related("drawing")[0], "cameraTool", "cellRange")).toEqual([range]);
  expect(copy.partsHolding("Snapshot").filter((part) => part.includes("media"))).toHaveLength(snapshots);
});

describe("charts beside the data", () => {
  const master = sample({
    drawings: [
      { from: "D2", to: "J18", chart },
      { from: "D20", to: "J36", chart },
    ],
  });

  test("shrink a little with their rows", async () => {
    expect(corners(await drop(master, "4-5"))).toEqual([
      ["D2", "D18"],
      ["J16", "J34"],
    ]);
  });

  test("stay readable, one below the other, when all their rows go", async () => {
    expect(corners(await drop(master, "2-40"))).toEqual([
      ["D2", "D14"],
      ["J14", "J26"],
    ]);
  });

  test("stand side by side where each keeps its first row", async () => {
    expect(corners(await drop(master, "3-19,21-40"))).toEqual([
      ["D2", "K3"],
      ["J14", "Q15"],
    ]);
  });
});

test("a note's box follows it where the sheet names its drawing in alternate content", async () => {
  const edit = (xml: string) => xml.replace(/<legacyDrawing [^>]*>/, (entry) => since2010(entry));
  const master = sample({ notes: [{ cell: "A4", text: "Check" }] }, {}, { edit });
  expect(list((await drop(master, "2")).sheet().related("vmlDrawing")[0], "Row")).toEqual(["2"]);
  expect((await drop(master, "4")).sheet().list("AlternateContent")).toEqual([]);
});
