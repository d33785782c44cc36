import { list, partsLike, sample } from "../../support/parts/sample.ts";
import { codes, noteCodes, drop } from "../../support/run.ts";

const boxes = [
  { from: "C2", to: "D3", text: "Paid North", link: "$B$2" },
  { from: "C4", to: "D5", text: "Paid East", link: "$B$4" },
];

test("a control moves in all its parts, and a removed one leaves none", async () => {
  const copy = await drop(sample({ controls: boxes }), "2");
  const sheet = copy.sheet();
  const [[vml], [drawing], properties] = ["vmlDrawing", "drawing", "ctrlProp"].map((kind) =>
    sheet.related(kind),
  );
  expect(sheet.list("control", "shapeId")).toEqual(["1026"]);
  expect(sheet.list("AlternateContent")).toHaveLength(2);
  expect(sheet.list("row").slice(-2)).toEqual(["2", "3"]);
  expect(list(drawing, "row")).toEqual(["2", "3"]);
  expect(list(vml, "Anchor")).toEqual(["2, 0, 2, 0, 3, 0, 3, 0"]);
  expect(list(vml, "FmlaLink")).toEqual(["$B$3"]);
  expect(properties.map(({ attributes }) => attributes.fmlaLink)).toEqual(["$B$3"]);
  expect(copy.partsHolding("Paid North")).toEqual([]);
});

test("the last control takes its list and every part along", async () => {
  const copy = await drop(sample({ controls: boxes }), "2,4");
  expect(partsLike(copy, /drawing|ctrlProp/i)).toEqual([]);
  expect(["AlternateContent", "drawing", "legacyDrawing"].flatMap((name) => copy.sheet().list(name))).toEqual(
    [],
  );
});

test("an embedded file goes with its row", async () => {
  const controls = [
    { from: "C2", to: "D3", embedded: "Contract North" },
    { from: "C3", to: "D4", embedded: "Contract South" },
  ];
  const copy = await drop(sample({ controls }), "2");
  expect(copy.partsHolding("Contract North")).toEqual([]);
  expect(copy.partsHolding("Contract South")).toHaveLength(1);
  expect(copy.sheet().list("oleObject", "shapeId")).toEqual(["1026", "1026"]);
});

test("a list on another sheet follows its range, and drops a link to a removed cell", async () => {
  const master = sample(
    {},
    { controls: [{ from: "C2", to: "D3", link: "Data!$B$3", list: "Data!$A$2:$A$5" }] },
  );
  const sheet = (await drop(master, "3", {}, { rename: "Team 7" })).sheet("Other");
  const [[{ attributes }], [vml]] = ["ctrlProp", "vmlDrawing"].map((kind) => sheet.related(kind));
  expect([attributes.fmlaLink, attributes.fmlaRange]).toEqual([undefined, "'Team 7'!$A$2:$A$4"]);
  expect([list(vml, "FmlaLink"), list(vml, "FmlaRange")]).toEqual([[], ["'Team 7'!$A$2:$A$4"]]);
});

test("an ActiveX control that may remember a removed cell goes, with a note", async () => {
  const edit = (xml: string) =>
    xml.replace("<controlPr>", '<controlPr linkedCell="B3" listFillRange="A2:A5">');
  const copy = await drop(sample({ controls: [{ from: "C1", to: "D2" }] }, {}, { edit }), "3");
  expect([copy.sheet().list("control"), partsLike(copy, /ctrlProp|drawing/i)]).toEqual([[], []]);
  expect([codes(copy), noteCodes(copy)]).toEqual([[], ["removed"]]);
});
