import { escape, type PartSpec } from "../build.ts";
import { chartExPart, chartPart, shapeXml, type ChartExSpec, type ChartSpec } from "./charts.ts";
import { A_AND_R, DRAWINGML, image, marker, OFFICE, XDR } from "./markup.ts";

/** One of `picture`, `shape`, `chart` and `chartEx`, and where it stands. */
export interface DrawingSpec {
  /** "D2" is that cell's top-left corner, and "D2+5" is 5 points further down. */
  from: string;
  /** Without it the anchor is a one-cell anchor, `height` points high. */
  to?: string;
  height?: number;
  editAs?: "oneCell" | "absolute";
  /** Text to plant in the picture's bytes and description. */
  picture?: string;
  /** The range that a camera picture shows. */
  camera?: string;
  /** The shape's text, and the cell that it comes from. */
  shape?: string;
  textLink?: string;
  /** Where a click on the picture or shape leads. */
  link?: string;
  chart?: ChartSpec;
  chartEx?: ChartExSpec;
}

export const A14 = `xmlns:a14="${OFFICE}/drawing/2010/main"`;

/** `twins` is raw XML for the anchors of controls. */
export function drawingPart(sheet: number, objects: DrawingSpec[], twins = ""): PartSpec {
  const parts: PartSpec[] = [];

  function content({ picture, camera, shape, textLink, link, chart, chartEx }: DrawingSpec, number: number) {
    const id = `s${sheet}n${number}`;
    if (link) parts.push({ id: `link${id}`, type: "hyperlink", name: link });
    const identity = `<xdr:cNvPr id="${number}" name="Object ${number}" descr="${escape(picture ?? "")}">${link ? `<a:hlinkClick r:id="link${id}"/>` : ""}</xdr:cNvPr>`;
    if (shape !== undefined) return shapeXml("xdr", identity, shape, textLink);
    if (picture !== undefined) {
      parts.push(image(id, picture));
      const tool = camera
        ? `<a:extLst><a:ext uri="{84589F7E-364E-4C9E-8A38-B11213B215E9}"><a14:cameraTool ${A14} cellRange="${escape(camera)}"/></a:ext></a:extLst>`
        : "";
      return (
        `<xdr:pic><xdr:nvPicPr>${identity}<xdr:cNvPicPr>${tool}</xdr:cNvPicPr></xdr:nvPicPr><xdr:blipFill><a:blip r:embed="${id}"/>` +
        '<a:stretch><a:fillRect/></a:stretch></xdr:blipFill><xdr:spPr><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></xdr:spPr></xdr:pic>'
      );
    }
    parts.push(chart ? chartPart(id, chart) : chartExPart(id, chartEx!));
    const uri = chart ? `${DRAWINGML}/chart` : `${OFFICE}/drawing/2014/chartex`;
    return (
      `<xdr:graphicFrame macro=""><xdr:nvGraphicFramePr>${identity}<xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr>` +
      '<xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm>' +
      `<a:graphic><a:graphicData uri="${uri}"><c:chart xmlns:c="${uri}" r:id="${id}"/></a:graphicData></a:graphic></xdr:graphicFrame>`
    );
  }

  const anchors = objects.map((object, i) => {
    const { from, to, height = 12, editAs } = object;
    const rest = `${content(object, i + 2)}<xdr:clientData/>`;
    return to
      ? `<xdr:twoCellAnchor${editAs ? ` editAs="${editAs}"` : ""}>${marker("xdr:from", from)}${marker("xdr:to", to)}${rest}</xdr:twoCellAnchor>`
      : `<xdr:oneCellAnchor>${marker("xdr:from", from)}<xdr:ext cx="500000" cy="${height * 12_700}"/>${rest}</xdr:oneCellAnchor>`;
  });
  return {
    id: "drawing",
    type: "drawing",
    name: `xl/drawings/drawing${sheet}.xml`,
    contentType: "application/vnd.openxmlformats-officedocument.drawing+xml",
    content: `<xdr:wsDr ${XDR} ${A_AND_R}>${anchors.join("")}${twins}</xdr:wsDr>`,
    parts,
  };
}
