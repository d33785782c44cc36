import { MAIN, RELATIONSHIPS, SPREADSHEETML, escape, type CellSpec, type PartSpec } from "../build.ts";
import { each, image, OFFICE } from "./markup.ts";

const RICH = `${OFFICE}/spreadsheetml/2017/richdata`;

/** A cell that holds one of `cellPictures`, counted from 1. */
export const pictureCell = (number: number): CellSpec => ({ error: "#VALUE!", attributes: `vm="${number}"` });

/** A part of `xl/richData`, by the last word of its relationship's type. */
export const richPart = (kind: string, content: string): PartSpec => ({
  id: kind,
  type: `${OFFICE}/${kind === "richValueRel" ? "2022/10" : "2017/06"}/relationships/${kind}`,
  name: `xl/richData/${kind}.xml`,
  contentType: `application/vnd.ms-excel.${kind.toLowerCase()}+xml`,
  content,
});

/** Rich values, as raw `rv` and `s` elements. A cell's `vm` counts along `shown`, which are indexes of values. */
export function richValues(values: string[], structures: string[], shown: number[]): PartSpec[] {
  const blocks = each(
    shown,
    (i) =>
      `<bk><extLst><ext uri="{3e2802c4-a4d2-4d8b-9148-e3be6c30e623}"><xlrd:rvb i="${i}"/></ext></extLst></bk>`,
  );
  const metadata =
    `<metadata xmlns="${MAIN}" xmlns:xlrd="${RICH}"><metadataTypes count="1"><metadataType name="XLRICHVALUE" minSupportedVersion="120000"/></metadataTypes>` +
    `<futureMetadata name="XLRICHVALUE" count="${shown.length}">${blocks}</futureMetadata>` +
    `<valueMetadata count="${shown.length}">${each(shown, (_, i) => `<bk><rc t="1" v="${i}"/></bk>`)}</valueMetadata></metadata>`;
  return [
    {
      id: "metadata",
      type: "sheetMetadata",
      name: "xl/metadata.xml",
      contentType: `${SPREADSHEETML}.sheetMetadata+xml`,
      content: metadata,
    },
    richPart("rdRichValue", `<rvData xmlns="${RICH}" count="${values.length}">${values.join("")}</rvData>`),
    richPart(
      "rdRichValueStructure",
      `<rvStructures xmlns="${RICH}" count="${structures.length}">${structures.join("")}</rvStructures>`,
    ),
  ];
}

/** For the workbook's `parts`: pictures to place in cells, each with a label in its bytes and its description. */
export function cellPictures(...labels: string[]): PartSpec[] {
  const links = `<richValueRels xmlns="${OFFICE}/spreadsheetml/2022/richvaluerel" xmlns:r="${RELATIONSHIPS}">${each(labels, (_, i) => `<rel r:id="image${i}"/>`)}</richValueRels>`;
  return [
    ...richValues(
      labels.map((label, i) => `<rv s="0"><v>${i}</v><v>5</v><v>${escape(label)}</v></rv>`),
      [
        '<s t="_localImage"><k n="_rvRel:LocalImageIdentifier" t="i"/><k n="CalcOrigin" t="i"/><k n="Text" t="s"/></s>',
      ],
      labels.map((_, i) => i),
    ),
    { ...richPart("richValueRel", links), parts: labels.map((label, i) => image(`image${i}`, label)) },
  ];
}
