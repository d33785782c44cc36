import { persons } from "../../support/parts/notes.ts";
import { list, partsLike, sample } from "../../support/parts/sample.ts";
import { drop } from "../../support/run.ts";

const notes = [
  { cell: "A2", text: "Late again", author: "Audit" },
  { cell: "A3", text: "On time", author: "Finance" },
];

test("a note moves with its box, and a removed one takes its box and its author along", async () => {
  const copy = await drop(sample({ notes }), "2");
  const [[comments], [boxes]] = ["comments", "vmlDrawing"].map((kind) => copy.sheet().related(kind));
  expect(list(comments, "comment", "ref")).toEqual(["A2"]);
  expect(list(comments, "comment", "authorId")).toEqual(["0"]);
  expect(list(comments, "author")).toEqual(["Finance"]);
  expect(list(boxes, "Row")).toEqual(["1"]);
  expect(list(boxes, "Anchor")).toEqual(["1, 15, 0, 10, 3, 15, 4, 4"]);
  expect(copy.partsHolding("Late again")).toEqual([]);
});

test("a box keeps its size when the rows under it go", async () => {
  const copy = await drop(sample({ notes: [{ cell: "A5", text: "Best" }] }), "1-4,6-8");
  expect(list(copy.sheet().related("vmlDrawing")[0], "Anchor")).toEqual(["1, 15, 0, 10, 3, 15, 4, 4"]);
});

test("the last note takes its parts along", async () => {
  const copy = await drop(sample({ notes }), "2-3");
  expect(partsLike(copy, /comments|vml/)).toEqual([]);
  expect(copy.sheet().list("legacyDrawing")).toEqual([]);
});

test("a control outlives the notes that shared its part", async () => {
  const copy = await drop(sample({ notes, controls: [{ from: "C5", to: "D6" }] }), "2-3");
  expect(list(copy.sheet().related("vmlDrawing")[0], "ClientData", "ObjectType")).toEqual(["Checkbox"]);
});

test("boxes are read from VML that is not quite XML", async () => {
  const edit = (xml: string) =>
    xml.replaceAll(
      "<v:textbox/>",
      '<v:fill o:relid="a" o:relid="a"/><v:textbox><div>One<br>two&nbsp;</div></v:textbox>',
    );
  const copy = await drop(sample({ notes }, {}, { edit }), "2");
  expect(list(copy.sheet().related("vmlDrawing")[0], "Row")).toEqual(["1"]);
});

describe("threaded comments", () => {
  const master = sample(
    {
      threads: [
        {
          cell: "A2",
          text: "Why so low?",
          author: "Audit",
          mention: "Legal",
          replies: [{ text: "Strike", author: "Depot" }],
          task: "Explain",
        },
        {
          cell: "A4",
          text: "Good",
          author: "Finance",
          mention: "Board",
          replies: [{ text: "Thanks", author: "Finance" }],
          task: "Praise",
        },
      ],
    },
    { threads: [{ cell: "B1", text: "Too high", author: "Planning" }] },
    { parts: [persons("Audit", "Legal", "Depot", "Finance", "Board", "Planning")] },
  );

  test("go with their replies, note, task and people", async () => {
    const copy = await drop(master, "2");
    const removed = ["Why so low", "Strike", "Explain", "Audit", "Legal", "Depot"];
    expect(removed.flatMap((text) => copy.partsHolding(text))).toEqual([]);
    expect(list(copy.sheet().related("threadedComment")[0], "threadedComment", "ref")).toEqual(["A3", "A3"]);
    expect(list(copy.xml("xl/persons/person.xml"), "person", "displayName")).toEqual([
      "Finance",
      "Board",
      "Planning",
    ]);
    expect(copy.partsHolding("Praise")).toHaveLength(1);
  });

  test("leave no part behind when the last goes with its row or sheet", async () => {
    const copy = await drop(master, "2,4", { deleteSheets: ["Other"] });
    expect(partsLike(copy, /comment|person|task|vml/i)).toEqual([]);
  });
});
