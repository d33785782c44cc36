import { planJob, readWorkbook, type Extra } from "../../../src/engine/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook, f, MAIN, SPREADSHEETML, type BookSpec, type PartSpec } from "../../support/build.ts";
import { attach } from "../../support/parts/attach.ts";
import { connections, externalLink, listLinks, queryTable } from "../../support/parts/externalLink.ts";
import { persons } from "../../support/parts/notes.ts";
import { customProperties, PACKAGE } from "../../support/parts/properties.ts";
import { all, type ReadBook } from "../../support/read.ts";
import { codes, run } from "../../support/run.ts";

const ROWS = [
  ["Team", "Amount"],
  ["North", 10],
  ["South", 300],
];
const X15 = 'xmlns:x15="http://schemas.microsoft.com/office/spreadsheetml/2010/11/main"';

/** North's copy. */
const without = async (master: Uint8Array, ...leaveOut: Extra[]) =>
  (await run(master, { sheets: [{ name: "Data", splitBy: "Team", lastRow: 3 }], leaveOut }))[0];
const partsLike = ({ files }: ReadBook, pattern: RegExp) =>
  Object.keys(files).filter((part) => pattern.test(part));
const part = (type: string, name: string, content: string, parts?: PartSpec[]): PartSpec => ({
  id: name.replace(/\W/g, ""),
  type,
  name,
  content,
  parts,
});

describe("the data model and queries", () => {
  const cube = (connection: string, v: number) => ({
    ...f(`CUBEVALUE("${connection}","[Team].[All]")`, v),
    attributes: `vm="${connection === "Model" ? 1 : 2}"`,
  });
  const metadata =
    `<metadata xmlns="${MAIN}"><metadataTypes count="1"><metadataType name="XLMDX" minSupportedVersion="120000"/></metadataTypes>` +
    '<metadataStrings count="4"><s v="Model"/><s v="[Team].[South]"/><s v="Server"/><s v="[Year]"/></metadataStrings>' +
    '<mdxMetadata count="2"><mdx n="0" f="v"><t c="1"><n x="1"/></t></mdx><mdx n="2" f="v"><t c="1"><n x="3"/></t></mdx></mdxMetadata>' +
    '<valueMetadata count="2"><bk><rc t="1" v="0"/></bk><bk><rc t="1" v="1"/></bk></valueMetadata></metadata>';
  const master = (feed: 100 | 102) =>
    buildWorkbook(
      {
        Data: { rows: ROWS, parts: [queryTable(1)] },
        Report: [[cube("Model", 98765), f("A1+1", 98766), cube("Server", 7)]],
      },
      {
        names: { "_xlcn.Feed": "Data!$A$1:$B$3" },
        after: `<extLst><ext uri="{FCE2AD5D-F65C-4FA6-A056-5C36A1767C68}" ${X15}><x15:dataModel/></ext></extLst>`,
        parts: [
          connections({
            Orders: '<dbPr connection="Provider=Microsoft.Mashup.OleDb.1"/>',
            Model: `<olapPr/><extLst><ext uri="a" ${X15}><x15:connection id="" model="1"/></ext></extLst>`,
            Feed: `<extLst><ext uri="a" ${X15}><x15:connection id="Range"/></ext></extLst>`,
            Server: "<olapPr/>",
          }),
          part("powerPivotData", "xl/model/item.data", "South"),
          part("customXml", "customXml/item1.xml", "<DataMashup>AAAA</DataMashup>"),
          part("sheetMetadata", "xl/metadata.xml", metadata),
        ],
        edit: (xml) => xml.replace('name="Feed" type="1"', `name="Feed" type="${feed}"`),
      },
    );
  const namesOf = (copy: ReadBook) =>
    all(copy.xml("xl/connections.xml"), "connection").flatMap(({ attributes }) => attributes.name ?? []);

  test("the model takes its connections, names and CUBE formulas, and no other", async () => {
    const copy = await without(master(102), "dataModel");
    expect(namesOf(copy)).toEqual(["Orders", "Server"]);
    expect(["South", "9876", "dataModel", "_xlcn"].flatMap((text) => copy.partsHolding(text))).toEqual([]);
    expect(copy.sheet("Report").rows).toEqual([[null, 1, 7]]);
    expect(copy.text("xl/metadata.xml")).toContain('<mdx n="0" f="v"><t c="1"><n x="1"/>');
    expect(copy.notes).toContainEqual(
      expect.objectContaining({ message: expect.stringContaining("A1 asked") }),
    );
  });

  test("queries leave a model that only sheets fill", async () => {
    const copy = await without(master(102), "queries");
    expect(namesOf(copy)).toEqual(["Model", "Feed"]);
    expect(partsLike(copy, /query|customXml|model/)).toEqual(["xl/model/item.data"]);
    expect(copy.warnings).toMatchObject([{ message: expect.stringContaining("data model") }]);
  });

  test("queries take a model that they fill", async () => {
    const copy = await without(master(100), "queries");
    expect(partsLike(copy, /query|customXml|model|connections|metadata/)).toEqual([]);
    expect(copy.warnings).toEqual([]);
  });

  test("a table that a query filled becomes a plain table", async () => {
    const table =
      `<table xmlns="${MAIN}" id="1" name="T" displayName="T" ref="A1:B3" tableType="queryTable"><tableColumns count="2">` +
      '<tableColumn id="1" uniqueName="1" name="Team" queryTableFieldId="1"/><tableColumn id="2" uniqueName="2" name="Amount" queryTableFieldId="2"/></tableColumns></table>';
    const data = {
      rows: ROWS,
      after: '<tableParts count="1"><tablePart r:id="xltablexml"/></tableParts>',
      parts: [part("table", "xl/table.xml", table, [queryTable(1)])],
    };
    const book: BookSpec = {
      names: { "Query1@0": "Data!$A$1:$B$3" },
      parts: [connections({ Orders: "" })],
      edit: (xml) => xml.replace("localSheetId", 'hidden="1" $&'),
    };
    const copy = await without(buildWorkbook({ Data: data }, book), "queries");
    expect(copy.text("xl/table.xml")).not.toMatch(/query|uniqueName/i);
    expect(copy.partsHolding("Query1")).toEqual([]);
    expect(copy.sheet().rows).toEqual(ROWS.slice(0, 2));
  });
});

test("without links, cells keep their own values, and nothing names the other workbook", async () => {
  const link = externalLink(1, "Rates.xlsx", { Rates: [2, "unread"] });
  const series = [{ categories: ["[1]Rates!$A$1", "a"], values: ["[1]Rates!$A$1", 2] }] as never;
  const attached = attach({ drawings: [{ from: "D1", to: "J9", chart: { series } }] }, 2);
  const other = {
    ...attached,
    rows: [
      [f("SUM([1]Rates!A1:A2)", 2), f("Rate*3", 6), f("SUM(Data!B2:B3)*[1]Rates!A1", 620)],
      [f("SUM(Data!B2:B3,[1]Rates!A1:A2)", 312)],
    ],
    after: `<dataValidations><dataValidation type="list" sqref="A5"><formula1>Rate</formula1></dataValidation></dataValidations>${attached.after}`,
  };
  const book = { names: { Rate: "[1]Rates!$A$1" }, parts: [link], edit: listLinks(link) };
  const copy = await without(buildWorkbook({ Data: ROWS, Other: other }, book), "externalLinks");
  expect(
    ["[1]", "Rates", "unread", "externalRef", "dataValidation"].flatMap((text) => copy.partsHolding(text)),
  ).toEqual([]);
  expect(copy.sheet("Other").rows).toEqual([[2, 6, 20], [null]]);
  expect(copy.sheet("Other").formulas).toEqual({ C1: "SUM(Data!B2:B2)*2" });
  expect(copy.partsHolding("numLit")).toHaveLength(1);
  expect(copy.notes).toContainEqual(
    expect.objectContaining({ message: expect.stringContaining("A2 needed a link") }),
  );
  expect(copy.warnings).toEqual([]);
});

test("a workbook that lists its links twice keeps neither list", async () => {
  const link = externalLink(1, "Rates.xlsx", { Rates: [2] });
  const edit = (xml) => listLinks(link)(listLinks(link)(xml));
  const copy = await without(buildWorkbook({ Data: ROWS }, { parts: [link], edit }), "externalLinks");
  expect(copy.partsHolding("externalRef")).toEqual([]);
});

describe("what shares a sheet's drawings", () => {
  const file = { from: "D1", to: "E1+9", embedded: "payroll" };
  const thread = { cell: "B2", text: "Ask @Buyers", author: "Planners", mention: "Buyers", task: "Check" };
  const notes = {
    notes: [{ cell: "A2", text: "Desk Seven: late", author: "Desk Seven" }],
    threads: [thread],
  };
  const master = (attachments: Parameters<typeof attach>[0], book: BookSpec = {}) =>
    buildWorkbook(
      { Data: { rows: ROWS, ...attach(attachments) } },
      { parts: [persons("Planners", "Buyers")], ...book },
    );

  test("an embedded file goes, and a control beside it stays", async () => {
    const copy = await without(
      master({ controls: [file, { from: "F1", to: "G1+9", text: "Done" }] }),
      "embeddedFiles",
    );
    expect(["payroll", "oleObject", "1025"].flatMap((text) => copy.partsHolding(text))).toEqual([]);
    expect(copy.partsHolding("1026")).toHaveLength(5);
    expect(copy.warnings).toEqual([]);
  });

  test("nothing is left of a drawing that had only embedded files and notes", async () => {
    const copy = await without(master({ controls: [file], ...notes }), "notes", "embeddedFiles");
    expect(partsLike(copy, /draw|comment|person|task|embed/i)).toEqual([]);
    expect(copy.text(copy.sheet().part)).not.toMatch(/drawing|AlternateContent/i);
  });

  test("without authors, notes keep their words", async () => {
    const core = "<coreProperties><creator>Planners</creator><title>Plan</title></coreProperties>";
    const rootParts = [
      part(`${PACKAGE}/metadata/core-properties`, "docProps/core.xml", core),
      customProperties({ _AuthorEmail: "Buyers" }),
    ];
    const copy = await without(
      master(notes, { rootParts, before: '<fileSharing userName="Buyers"/>' }),
      "authors",
    );
    expect(["Planners", "Buyers", "Desk Seven"].flatMap((text) => copy.partsHolding(text))).toEqual([]);
    expect(copy.sheet().related("comments")[0].text).toContain("Author: lateAsk @Author");
    expect(copy.partsHolding("Plan")).toEqual(["docProps/core.xml"]);
  });
});

describe("macros", () => {
  const master = buildWorkbook(
    {
      Data: {
        rows: ROWS.map((row, i) => [...row, i > 0 ? f(`Bonus(B${i + 1})`, i) : "Bonus"]),
        ...attach({ controls: [{ from: "F1", to: "G1+9" }] }),
      },
      Report: [[f("_xlfn.FUTURE(1)", 1), f("Twice(2)", 4), f("Shade", 3)]],
      Macro1: [["secret"]],
    },
    {
      names: {
        Twice: "_xlfn.LAMBDA(_xlpm.x,2*_xlpm.x)",
        Shade: "GET.CELL(63,Data!$A$1)",
        Auto_Open: "Macro1!$A$1",
      },
      parts: [
        part("vbaProject", "xl/vbaProject.bin", "secret", [
          part("vbaProjectSignature", "xl/vbaProjectSignature.bin", ""),
        ]),
      ],
      rootParts: [part("ui/extensibility", "customUI/customUI14.xml", "<customUI/>")],
      edit: (xml, name) =>
        (name.endsWith("sheet3.xml") ? xml.replaceAll("worksheet", "macrosheet") : xml)
          .replace(`${SPREADSHEETML}.sheet.main`, "application/vnd.ms-excel.sheet.macroEnabled.main")
          .replace("<controlPr", '$& macro="[0]!secret"')
          .replace("<x:SizeWithCells/>", "$&<x:FmlaMacro>[0]!secret</x:FmlaMacro>"),
    },
  );

  test("the copy is an .xlsx in which nothing calls one", async () => {
    const copy = await without(master, "macros");
    expect(copy.fileName).toBe("Master - North.xlsx");
    expect(
      ["secret", "macroEnabled", "vba", "customUI", "Auto_Open", "GET.CELL"].flatMap((text) =>
        copy.partsHolding(text),
      ),
    ).toEqual([]);
    expect(copy.sheet().rows[1]).toEqual(["North", 10, 1]);
    expect(copy.sheet().formulas).toEqual({});
    expect(Object.keys(copy.sheet("Report").formulas)).toEqual(["A1", "B1"]);
  });

  test("it cannot take the place of an .xlsm", async () => {
    const workbook = await readWorkbook(master, nodePlatform);
    const job = planJob(workbook, { version: 1, sheets: [], leaveOut: ["macros"] }, { staysMaster: true });
    await expect(job).rejects.toThrow("cannot take the place of an .xlsm");
  });
});

test("a sensitivity label is warned of until it is left out", async () => {
  const labelled = (enabled: string) =>
    buildWorkbook(
      { Data: ROWS },
      {
        rootParts: [
          customProperties({ MSIP_Label_1_Enabled: enabled, MSIP_Label_1_Name: "Secret", Lead: "x" }),
        ],
      },
    );
  expect((await without(labelled("true"))).warnings).toMatchObject([
    { code: "sensitivity-label", message: expect.stringContaining('"Secret"') },
  ]);
  expect(codes(await without(labelled("false")))).toEqual([]);
  const copy = await without(labelled("true"), "sensitivityLabel");
  expect([...codes(copy), ...copy.partsHolding("MSIP")]).toEqual([]);
});
