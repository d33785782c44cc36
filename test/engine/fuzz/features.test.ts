// The parts of every other feature, under the recipes that read the most of them.
import fc from "fast-check";
import { buildWorkbook, f, MAIN, type PartSpec } from "../../support/build.ts";
import { everything, ordersOf } from "../../support/everything.ts";
import { connections, queryTable } from "../../support/parts/externalLink.ts";
import { fuzz, mutatedParts } from "./mutations.ts";
import { expectErrorOrSoundCopies } from "./outcomes.ts";

const X15 = 'xmlns:x15="http://schemas.microsoft.com/office/spreadsheetml/2010/11/main"';
const EXTRAS =
  "dataModel queries externalLinks embeddedFiles notes authors macros customXml sensitivityLabel".split(" ");
const part = (type: string, name: string, content: string, parts?: PartSpec[]) => ({
  id: type,
  type,
  name,
  content,
  parts,
});

const QUERY_TABLE = {
  ...queryTable(1),
  content:
    `<queryTable xmlns="${MAIN}" name="Query1" connectionId="1"><queryTableRefresh nextId="4"><queryTableFields count="3">` +
    '<queryTableField id="1" name="Team" tableColumnId="1"/><queryTableField id="2" name="Price" tableColumnId="2"/>' +
    '<queryTableField id="3" name="Day" tableColumnId="3"/></queryTableFields></queryTableRefresh></queryTable>',
};
const TABLE =
  `<table xmlns="${MAIN}" id="1" name="T" displayName="T" ref="A1:C3" tableType="queryTable"><tableColumns count="3">` +
  ["Team", "Price", "Day"]
    .map((name, i) => `<tableColumn id="${i + 1}" name="${name}" queryTableFieldId="${i + 1}"/>`)
    .join("") +
  "</tableColumns></table>";
const METADATA =
  `<metadata xmlns="${MAIN}"><metadataTypes count="1"><metadataType name="XLMDX"/></metadataTypes>` +
  '<metadataStrings count="2"><s v="Model"/><s v="[Team].[b]"/></metadataStrings><mdxMetadata count="1"><mdx n="0" f="v"><t c="1"><n x="1"/></t></mdx></mdxMetadata>' +
  '<valueMetadata count="1"><bk><rc t="1" v="0"/></bk></valueMetadata></metadata>';

const WITH_QUERIES = buildWorkbook(
  {
    Data: {
      rows: [
        ["Team", "Price", "Day"],
        ["a", 10, 1],
        ["b", 300, 2],
      ],
      after: '<tableParts count="1"><tablePart r:id="table"/></tableParts>',
      parts: [part("table", "xl/tables/table1.xml", TABLE, [QUERY_TABLE])],
    },
    Report: [[{ ...f('CUBEVALUE("Model","[Team].[All]")', 310), attributes: 'vm="1"' }, f("A1+1", 311)]],
  },
  {
    names: { "_xlcn.Feed": "Data!$A$1:$C$3", "Query1@0": "Data!$A$1:$C$3" },
    after: `<extLst><ext uri="{FCE2AD5D-F65C-4FA6-A056-5C36A1767C68}" ${X15}><x15:dataModel/></ext></extLst>`,
    parts: [
      connections({
        Orders:
          '<dbPr connection="Provider=Microsoft.Mashup.OleDb.1" command="SELECT 1"/><parameters count="1"><parameter parameterType="cell" cell="Data!$B$3"/></parameters>',
        Model: `<olapPr/><extLst><ext uri="a" ${X15}><x15:connection id="" model="1"/></ext></extLst>`,
        Feed: `<extLst><ext uri="a" ${X15}><x15:connection id="Range"><x15:rangePr sourceName="_xlcn.Feed"/></x15:connection></ext></extLst>`,
      }),
      part("powerPivotData", "xl/model/item.data", "b"),
      part("customXml", "customXml/item1.xml", "<DataMashup>AAAA</DataMashup>"),
      part("sheetMetadata", "xl/metadata.xml", METADATA),
      part("vbaProject", "xl/vbaProject.bin", "macros"),
    ],
  },
);

const SPLIT = { name: "Data", splitBy: "Team" };
const RECIPES = [
  { sheets: [SPLIT], keys: ["a"], leaveOut: EXTRAS },
  { sheets: [SPLIT], keys: ["a"], leaveOut: ["dataModel", "authors"], lostReferences: "repair" },
  { sheets: [{ ...SPLIT, dropColumns: ["Price"], editable: ["Day"] }], keys: ["b"] },
  { sheets: [SPLIT], output: "sheets" },
];

describe.each([
  ["every feature", everything(ordersOf(["a", "b", "a"]))],
  ["queries and a data model", WITH_QUERIES],
])("a workbook with %s", (_, master) => {
  test.each(RECIPES)("gives a copy unmutated, by recipe %#", async (recipe) => {
    expect(await expectErrorOrSoundCopies(master, recipe)).toHaveLength(1);
  });

  test.each([
    ["its sheets and names", /sheet\d\.xml$|workbook\.xml$|table\d\.xml$/],
    ["any part", /\.(xml|vml|rels)$/],
  ])("and %s mutated", (_, names) => {
    const { edits, apply } = mutatedParts(master, names);
    return fuzz(
      fc.tuple(edits, fc.constantFrom(...RECIPES), fc.boolean()),
      ([some, recipe, fix]) => expectErrorOrSoundCopies(apply(some), recipe, { fix }),
      20,
    );
  });
});
