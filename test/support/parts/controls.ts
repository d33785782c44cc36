import { escape, type PartSpec } from "../build.ts";
import { shapeXml } from "./charts.ts";
import { A14 } from "./drawing.ts";
import { marker, MC, OFFICE, XDR, zeroBased } from "./markup.ts";

/** A check box; with `list` a drop-down; with `embedded`, its bytes, an OLE object. It moves but does not size. */
export interface ControlSpec {
  from: string;
  to: string;
  text?: string;
  link?: string;
  list?: string;
  embedded?: string;
}

const X14 = `${OFFICE}/spreadsheetml/2009/9/main`;

/** Content for Excel 2010 and later, and what older versions read in its place. */
export const since2010 = (content: string, fallback = "") =>
  `<mc:AlternateContent ${MC} xmlns:x14="${X14}"><mc:Choice Requires="x14">${content}</mc:Choice>${fallback && `<mc:Fallback>${fallback}</mc:Fallback>`}</mc:AlternateContent>`;

/** The four places in which a file describes one control. */
export function controlMarkup({ from, to, text = "", link, list, embedded }: ControlSpec, id: number) {
  const anchor = `<anchor moveWithCells="1" ${XDR}>${marker("from", from)}${marker("to", to)}</anchor>`;
  const ole = `<oleObject progId="Package" shapeId="${id}" r:id="control${id}"`;
  const entry = embedded
    ? since2010(`${ole}><objectPr>${anchor}</objectPr></oleObject>`, `${ole}/>`)
    : since2010(
        `<control shapeId="${id}" r:id="control${id}" name="Control ${id}"><controlPr>${anchor}</controlPr></control>`,
      );

  const corners = [from, to].map(zeroBased).map(({ row, column }) => `${column}, 0, ${row}, 0`);
  const vml =
    `<v:shape id="_x0000_s${id}" type="#_x0000_t201" style="position:absolute"><v:textbox><div><font>${escape(text)}</font></div></v:textbox>` +
    `<x:ClientData ObjectType="${embedded ? "Pict" : list ? "Drop" : "Checkbox"}"><x:SizeWithCells/><x:Anchor>${corners.join(", ")}</x:Anchor>` +
    `${link ? `<x:FmlaLink>${escape(link)}</x:FmlaLink>` : ""}${list ? `<x:FmlaRange>${escape(list)}</x:FmlaRange>` : ""}</x:ClientData></v:shape>`;

  const identity = `<xdr:cNvPr id="${id}" name="Control ${id}" hidden="1"><a:extLst><a:ext uri="{63B3BB69-23CF-44E3-9099-C40C66FF867C}"><a14:compatExt spid="_x0000_s${id}"/></a:ext></a:extLst></xdr:cNvPr>`;
  const twin =
    `<mc:AlternateContent ${MC}><mc:Choice ${A14} Requires="a14"><xdr:twoCellAnchor editAs="oneCell">${marker("xdr:from", from)}${marker("xdr:to", to)}` +
    `${shapeXml("xdr", identity, text)}<xdr:clientData/></xdr:twoCellAnchor></mc:Choice><mc:Fallback/></mc:AlternateContent>`;

  const part: PartSpec = embedded
    ? {
        id: `control${id}`,
        type: "oleObject",
        name: `xl/embeddings/oleObject${id}.bin`,
        contentType: "application/vnd.openxmlformats-officedocument.oleObject",
        content: Buffer.from(embedded),
      }
    : {
        id: `control${id}`,
        type: "ctrlProp",
        name: `xl/ctrlProps/ctrlProp${id}.xml`,
        contentType: "application/vnd.ms-excel.controlproperties+xml",
        content: `<formControlPr xmlns="${X14}" objectType="${list ? "Drop" : "CheckBox"}"${link ? ` fmlaLink="${escape(link)}"` : ""}${list ? ` fmlaRange="${escape(list)}"` : ""}/>`,
      };
  return { list: embedded ? "oleObjects" : "controls", entry, vml, twin, part };
}
