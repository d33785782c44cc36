// The sample workbook's pivot chart, and the drawing that holds it.
import { relationships } from "./pivot-parts.js";

const DRAWING = "http://schemas.openxmlformats.org/drawingml/2006";
const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

export const CHART_TYPES =
  '<Override PartName="/xl/drawings/drawing1.xml" ContentType="application/vnd.openxmlformats-officedocument.drawing+xml"/>' +
  '<Override PartName="/xl/charts/chart1.xml" ContentType="application/vnd.openxmlformats-officedocument.drawingml.chart+xml"/>';

/** Columns for a pivot table of one row field, whose `cells` begin in A3. */
export function chartParts(sheet, pivot, cells) {
  const reference = (kind, range, values) =>
    `<c:${kind}Ref><c:f>${sheet}!${range}</c:f><c:${kind}Cache>${kind === "num" ? "<c:formatCode>#,##0.00</c:formatCode>" : ""}` +
    `<c:ptCount val="${values.length}"/>${values.map((value, i) => `<c:pt idx="${i}"><c:v>${value}</c:v></c:pt>`).join("")}</c:${kind}Cache></c:${kind}Ref>`;
  const column = (kind, letter, index) =>
    reference(
      kind,
      `$${letter}$4:$${letter}$${cells.length + 2}`,
      cells.slice(1, -1).map((row) => row[index]),
    );
  const axis = (id, position, more) =>
    `<c:axId val="${id}"/><c:scaling/><c:delete val="0"/><c:axPos val="${position}"/>${more}<c:majorTickMark val="none"/>` +
    `<c:minorTickMark val="none"/><c:tickLblPos val="nextTo"/><c:crossAx val="${3 - id}"/><c:crosses val="autoZero"/>`;
  const corner = (tag, col, row) =>
    `<xdr:${tag}><xdr:col>${col}</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>${row}</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:${tag}>`;
  return {
    "xl/charts/chart1.xml":
      `<c:chartSpace xmlns:c="${DRAWING}/chart" xmlns:a="${DRAWING}/main"><c:roundedCorners val="0"/>` +
      `<c:pivotSource><c:name>[sample.xlsx]${sheet}!${pivot}</c:name><c:fmtId val="0"/></c:pivotSource>` +
      '<c:chart><c:autoTitleDeleted val="1"/><c:plotArea><c:barChart><c:barDir val="col"/><c:grouping val="clustered"/><c:varyColors val="0"/>' +
      `<c:ser><c:idx val="0"/><c:order val="0"/><c:tx>${reference("str", "$B$3", ["Total"])}</c:tx>` +
      '<c:spPr><a:solidFill><a:srgbClr val="107C41"/></a:solidFill></c:spPr><c:invertIfNegative val="0"/>' +
      `<c:cat>${column("str", "A", 0)}</c:cat><c:val>${column("num", "B", 1)}</c:val></c:ser>` +
      `<c:gapWidth val="80"/><c:axId val="1"/><c:axId val="2"/></c:barChart><c:catAx>${axis(1, "b", "")}</c:catAx>` +
      `<c:valAx>${axis(2, "l", '<c:majorGridlines/><c:numFmt formatCode="#,##0" sourceLinked="0"/>')}<c:crossBetween val="between"/></c:valAx>` +
      '</c:plotArea><c:plotVisOnly val="1"/></c:chart></c:chartSpace>',
    "xl/drawings/drawing1.xml":
      `<xdr:wsDr xmlns:xdr="${DRAWING}/spreadsheetDrawing" xmlns:a="${DRAWING}/main"><xdr:twoCellAnchor>${corner("from", 0, 11)}${corner("to", 6, 27)}` +
      '<xdr:graphicFrame macro=""><xdr:nvGraphicFramePr><xdr:cNvPr id="2" name="Amount by product"/><xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr>' +
      `<xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm><a:graphic><a:graphicData uri="${DRAWING}/chart">` +
      `<c:chart xmlns:c="${DRAWING}/chart" xmlns:r="${OFFICE}" r:id="rId1"/></a:graphicData></a:graphic></xdr:graphicFrame><xdr:clientData/></xdr:twoCellAnchor></xdr:wsDr>`,
    "xl/drawings/_rels/drawing1.xml.rels": relationships([["chart", "../charts/chart1.xml"]]),
  };
}
