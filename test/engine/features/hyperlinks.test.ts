import { sample } from "../../support/parts/sample.ts";
import { drop } from "../../support/run.ts";

test("the last link takes its list and its address along", async () => {
  const copy = await drop(sample({ links: [{ ref: "A2", url: "https://example.com/north" }] }), "2");
  expect(copy.sheet().list("hyperlinks")).toEqual([]);
  expect(copy.partsHolding("example.com")).toEqual([]);
});

test("an address stays while any link uses it", async () => {
  const links = ["A2", "A4"].map((ref) => ({ ref, url: "https://example.com/both" }));
  const copy = await drop(sample({ links }), "2");
  expect(copy.sheet().list("hyperlink", "ref")).toEqual(["A3"]);
  expect(copy.partsHolding("example.com/both")).toHaveLength(1);
});

test("a link over several rows shrinks, and forgets the text of its removed first cell", async () => {
  const copy = await drop(sample({ links: [{ ref: "A2:A4", location: "Other!A1", display: "North" }] }), "2");
  expect(copy.sheet().list("hyperlink", "ref")).toEqual(["A2:A3"]);
  expect(copy.partsHolding("North")).toEqual([]);
});

test.each([
  ["Data!A5", "'Team 7'!A4"],
  ["'Data'!$A$2:$B$5", "'Team 7'!$A$2:$B$4"],
  ["#data!A3", "#'Team 7'!A3"],
  ["Data!Totals", "'Team 7'!Totals"],
  ["Tax", "Tax"],
  ["A5", "A5"],
])(
  "without row 3 and with a new name, a link on another sheet to %s leads to %s",
  async (location, moved) => {
    const copy = await drop(sample({}, { links: [{ ref: "A1", location }] }), "3", {}, { rename: "Team 7" });
    expect(copy.sheet("Other").list("hyperlink", "location")).toEqual([moved]);
  },
);

test("a link's texts follow its location, or go with the row that they describe", async () => {
  const links = [
    { ref: "A1", location: "Data!A5", display: "Data!A5", tooltip: "To West" },
    { ref: "B1", location: "Data!A3", tooltip: "To South" },
  ];
  const sheet = (await drop(sample({}, { links }), "3")).sheet("Other");
  expect(sheet.list("hyperlink", "display")).toEqual(["Data!A4", undefined]);
  expect(sheet.list("hyperlink", "tooltip")).toEqual(["To West", undefined]);
});

test("a place in another file is left alone", async () => {
  const copy = await drop(sample({ links: [{ ref: "A1", url: "Budget.xlsx", location: "Data!A5" }] }), "3");
  expect(copy.sheet().list("hyperlink", "location")).toEqual(["Data!A5"]);
});

test("links to a deleted sheet go, from cells and from shapes", async () => {
  const master = sample({
    links: [
      { ref: "A1", location: "Other!A1" },
      { ref: "B1", url: "#Other!B1" },
    ],
    drawings: [{ from: "D1", shape: "Next", link: "#Other!A1" }],
  });
  const copy = await drop(master, "3", { deleteSheets: ["Other"] });
  expect(copy.partsHolding("Other")).toEqual([]);
  expect(copy.partsHolding("Next")).toHaveLength(1);
});

test("a shape's link follows its row and its sheet's name", async () => {
  const master = sample({}, { drawings: [{ from: "D1", shape: "Back", link: "#Data!A5" }] });
  const copy = await drop(master, "3", {}, { rename: "Team 7" });
  expect(copy.related("xl/drawings/drawing2.xml", "hyperlink")).toEqual(["#'Team%207'!A4"]);
});
