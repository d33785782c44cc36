import { buildWorkbook, f, type PartSpec } from "../../support/build.ts";
import { cellPictures, pictureCell, richPart, richValues } from "../../support/parts/cellPictures.ts";
import { A_AND_R, each, image, XDR } from "../../support/parts/markup.ts";
import { list, partsLike } from "../../support/parts/sample.ts";
import { drop } from "../../support/run.ts";

const rows = (...numbers: number[]) => [["Photo"], ...numbers.map((number) => [pictureCell(number)])];
const parts = cellPictures("Photo North", "Photo South", "Photo East");

test("a picture in a cell goes with its row, and the others are renumbered on every sheet", async () => {
  const copy = await drop(buildWorkbook({ Data: rows(1, 2), Other: rows(3) }, { parts }), "2");
  expect(copy.partsHolding("Photo North")).toEqual([]);
  expect([0, 1].map((sheet) => copy.sheet(sheet).list("c", "vm")[1])).toEqual(["1", "2"]);
  expect(list(copy.xml("xl/metadata.xml"), "rc", "v")).toEqual(["0", "1"]);
  expect(list(copy.xml("xl/metadata.xml"), "rvb", "i")).toEqual(["0", "1"]);
  expect(list(copy.xml("xl/richData/rdRichValue.xml"), "v")).toEqual([
    "0",
    "5",
    "Photo South",
    "1",
    "5",
    "Photo East",
  ]);
  expect(list(copy.xml("xl/richData/richValueRel.xml"), "rel", "r:id")).toEqual(["image1", "image2"]);
});

test("the last picture takes all the parts along", async () => {
  const copy = await drop(buildWorkbook({ Data: rows(1, 2), Other: rows(3) }, { parts }), "2-3", {
    deleteSheets: ["Other"],
  });
  expect(partsLike(copy, /rich|media|metadata/)).toEqual([]);
});

test("spilling formulas keep their metadata when the last picture goes", async () => {
  const edit = (xml: string) =>
    xml
      .replace("</metadataTypes>", '<metadataType name="XLDAPR" minSupportedVersion="120000"/>$&')
      .replace("<valueMetadata", '<cellMetadata count="1"><bk><rc t="2" v="0"/></bk></cellMetadata>$&');
  const root = (await drop(buildWorkbook({ Data: rows(1) }, { parts, edit }), "2")).xml("xl/metadata.xml");
  expect([list(root, "metadataType", "name"), list(root, "rc", "t")]).toEqual([["XLDAPR"], ["1"]]);
});

test("a linked data type keeps the values and arrays that it leads to", async () => {
  const entity = (name: string, inner: number) => `<rv s="0"><v>${name}</v><v>${inner}</v></rv>`;
  const values = [
    entity("North", 1),
    '<rv s="1"><v>0</v></rv>',
    entity("South", 3),
    '<rv s="1"><v>1</v></rv>',
    '<rv s="2"><v>Port</v></rv>',
  ];
  const structures = [
    '<s t="_entity"><k n="Name" t="s"/><k n="Towns" t="r"/></s>',
    '<s t="_array"><k n="array" t="a"/></s>',
    '<s t="_entity"><k n="Name" t="s"/></s>',
  ];
  const arrays = richPart(
    "rdArray",
    '<arrayData count="2"><a r="1"><v t="s">Hill</v></a><a r="1"><v t="r">4</v></a></arrayData>',
  );
  const copy = await drop(
    buildWorkbook({ Data: rows(1, 2) }, { parts: [...richValues(values, structures, [0, 2]), arrays] }),
    "2",
  );
  expect(list(copy.xml("xl/richData/rdRichValue.xml"), "v")).toEqual(["South", "1", "0", "Port"]);
  expect(list(copy.xml("xl/richData/rdArray.xml"), "v")).toEqual(["2"]);
});

test("a picture that WPS Office placed in a cell goes with its row", async () => {
  const names = ["ID_NORTH", "ID_SOUTH"];
  const images: PartSpec = {
    id: "images",
    type: "http://www.wps.cn/officeDocument/2020/cellImage",
    name: "xl/cellimages.xml",
    content: `<cellImages ${XDR} ${A_AND_R}>${each(names, (name) => `<cellImage><xdr:pic><xdr:cNvPr name="${name}"/><a:blip r:embed="${name}"/></xdr:pic></cellImage>`)}</cellImages>`,
    parts: names.map((name) => image(name, name)),
  };
  const cells = names.map((name) => [f(`_xlfn.DISPIMG("${name}",1)`, "")]);
  const copy = await drop(buildWorkbook({ Data: [["Photo"], ...cells] }, { parts: [images] }), "2");
  expect(copy.partsHolding("ID_NORTH")).toEqual([]);
  expect(partsLike(copy, /media/)).toHaveLength(1);
});

test("a picture in a merged block is carried down when the top row goes", async () => {
  const after = '<mergeCells count="1"><mergeCell ref="A3:A4"/></mergeCells>';
  const copy = await drop(
    buildWorkbook({ Data: { rows: [...rows(1, 2), [null, "kept"]], after } }, { parts }),
    "2-3",
  );
  expect(copy.sheet().cells.get("A2")!.element.attributes.vm).toBe("1");
  expect(list(copy.xml("xl/richData/rdRichValue.xml"), "v")).toEqual(["0", "5", "Photo South"]);
});
