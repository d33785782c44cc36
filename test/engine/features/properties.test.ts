import { readFileSync } from "node:fs";
import { strToU8, unzipSync, zipSync } from "fflate";
import { ADD_IN_ID } from "../../../src/engine/common/addIn.ts";
import { planJob, readWorkbook, writeCopies } from "../../../src/engine/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook, f, type BookSpec } from "../../support/build.ts";
import { customProperties, PACKAGE, taskPanes, thumbnail } from "../../support/parts/properties.ts";
import { all, ReadBook } from "../../support/read.ts";
import { noteCodes, drop, run } from "../../support/run.ts";

const master = (book: BookSpec) =>
  buildWorkbook(
    {
      Data: [
        ["Alpha", 1],
        ["Beta", 2],
        [null, f("SUM(B1:B2)", 3)],
      ],
    },
    book,
  );
const whole = async (bytes: Uint8Array) => (await run(bytes, { sheets: [{ name: "Data" }] }))[0];

test("the engine knows the add-in by the id in the manifest", () => {
  expect(/<Id>(.*?)<\/Id>/.exec(readFileSync("manifest.xml", "utf8"))![1]).toBe(ADD_IN_ID);
});

test("the thumbnail goes once anything is removed", async () => {
  const bytes = master({ rootParts: [thumbnail("picture")] });
  expect((await drop(bytes, "1")).partsHolding("thumbnail")).toEqual([]);
  expect((await whole(bytes)).partsHolding("picture")).toEqual(["docProps/thumbnail.jpeg"]);
});

describe("the add-in's own settings", () => {
  const own = master({ rootParts: [taskPanes({ [ADD_IN_ID.toUpperCase()]: "recipes" })] });

  test("are in no copy, and leave no empty list of panes", async () => {
    expect((await whole(own)).partsHolding("webextension")).toEqual([]);
  });

  test("go without touching another add-in's", async () => {
    const copy = await whole(master({ rootParts: [taskPanes({ [ADD_IN_ID]: "recipes", wa100: "theirs" })] }));
    expect(copy.partsHolding("recipes")).toEqual([]);
    expect(copy.partsHolding("theirs")).toEqual(["xl/webextensions/webextension2.xml"]);
    expect(all(copy.xml("xl/webextensions/taskpanes.xml"), "taskpane")).toHaveLength(1);
  });

  test("are known by their recipes under the id that a store gave the add-in", async () => {
    const edit = (xml: string) => xml.replace('name="setting"', 'name="copycull.recipes"');
    const copy = await whole(master({ rootParts: [taskPanes({ wa200: "West only" })], edit }));
    expect(copy.partsHolding("webextension")).toEqual([]);
  });

  test("stay in a workbook that takes the master's place", async () => {
    const workbook = await readWorkbook(own, nodePlatform);
    const job = await planJob(workbook, { version: 1, sheets: [{ name: "Data" }] }, { staysMaster: true });
    const { value } = await writeCopies(job).next();
    expect(new ReadBook(value.bytes).partsHolding("recipes")).toHaveLength(1);
  });
});

test("a signature that the edit voids is left out, with a note", async () => {
  const signature = {
    id: "one",
    type: `${PACKAGE}/digital-signature/signature`,
    name: "_xmlsignatures/sig1.xml",
    content: "<Signature/>",
  };
  const origin = {
    id: "origin",
    type: `${PACKAGE}/digital-signature/origin`,
    name: "_xmlsignatures/origin.sigs",
    content: "",
    parts: [signature],
  };
  const copy = await whole(master({ rootParts: [origin] }));
  expect(Object.keys(copy.files).filter((part) => part.includes("signatures"))).toEqual([]);
  expect(noteCodes(copy)).toEqual(["removed"]);
});

test("a shared workbook's history is left out, with a note", async () => {
  const log = {
    id: "log",
    type: "revisionLog",
    name: "xl/revisions/revisionLog1.xml",
    content: "<revisions>Alpha</revisions>",
  };
  const parts = [
    {
      id: "headers",
      type: "revisionHeaders",
      name: "xl/revisions/revisionHeaders.xml",
      content: "<headers/>",
      parts: [log],
    },
    { id: "users", type: "usernames", name: "xl/revisions/userNames.xml", content: "<users/>" },
  ];
  const copy = await drop(master({ parts, before: '<workbookProtection lockRevision="1"/>' }), "1");
  expect(["Alpha", "revisions", "lockRevision"].flatMap((text) => copy.partsHolding(text))).toEqual([]);
  expect(noteCodes(copy)).toEqual(["removed"]);
});

test("left-over parts that nothing refers to go, and another program's stay", async () => {
  const bytes = zipSync({
    ...unzipSync(master({})),
    "[trash]/0000.dat": strToU8("Alpha"),
    "xl/worksheets/old.xml": strToU8("<worksheet>Alpha</worksheet>"),
    "vendor/mark.xml": strToU8("<mark>theirs</mark>"),
  });
  const copy = await drop(bytes, "1");
  expect(copy.partsHolding("Alpha")).toEqual([]);
  expect(copy.partsHolding("theirs")).toEqual(["vendor/mark.xml"]);
});

test("a linked property shows the copy's value, or goes with its cell", async () => {
  const names = { First: "Data!$A$1", Second: "Data!$A$2", Items: "Data!$A$1:$A$2", Total: "Data!$B$3" };
  const values = { "=First": "Alpha", "=Second": "Beta", "=Items": "Alpha", "=Total": "3", Owner: "Sales" };
  const copy = await drop(master({ names, rootParts: [customProperties(values)] }), "1");
  const properties = all(copy.xml("docProps/custom.xml"), "property");
  expect(Object.fromEntries(properties.map(({ attributes, text }) => [attributes.name, text]))).toEqual({
    Second: "Beta",
    Items: "Beta",
    Total: "2",
    Owner: "Sales",
    "CopyCull copy": copy.stamp,
  });
});
