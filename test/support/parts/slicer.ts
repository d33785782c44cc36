// Slicers and timelines as Excel writes them: a cache that the workbook lists, and a view that a sheet lists and draws.
import { MAIN, type PartSpec } from "../build.ts";
import { list, X14, type Cache } from "./pivot.ts";

const X15 = "http://schemas.microsoft.com/office/spreadsheetml/2010/11/main";
const OFFICE = "http://schemas.microsoft.com/office";

export interface SlicerParts {
  /** The workbook's part, defined name and `ext`. */
  cache: PartSpec;
  names: Record<string, string>;
  bookExtension: string;
  /** The sheet's part and `ext`, and an anchor for its drawing. */
  view: PartSpec;
  sheetExtension: string;
  anchor: string;
}

/** Pivot tables by name, each with the `sheetId` of its sheet. */
type Pivots = Record<string, number>;

const pivotsXml = (pivots: Pivots) =>
  `<pivotTables>${Object.entries(pivots)
    .map(([name, tab]) => `<pivotTable tabId="${tab}" name="${name}"/>`)
    .join("")}</pivotTables>`;

const extension = (uri: string, content: string) =>
  `<ext uri="{${uri}}" xmlns:x14="${X14}" xmlns:x15="${X15}">${content}</ext>`;

function anchor(name: string, element: string, namespace: string) {
  const corner = (tag: string, column: number, row: number) =>
    `<xdr:${tag}><xdr:col>${column}</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>${row}</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:${tag}>`;
  return (
    `<xdr:twoCellAnchor editAs="absolute">${corner("from", 12, 0)}${corner("to", 15, 8)}<xdr:graphicFrame macro="">` +
    `<xdr:nvGraphicFramePr><xdr:cNvPr id="${900 + element.length + name.length * 20}" name="${name}"/><xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr>` +
    '<xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm>' +
    `<a:graphic><a:graphicData uri="${namespace}"><sle:${element} xmlns:sle="${namespace}" name="${name}"/></a:graphicData></a:graphic>` +
    "</xdr:graphicFrame><xdr:clientData/></xdr:twoCellAnchor>"
  );
}

function slicerParts(
  field: string,
  content: string,
  bookExtension: string,
  sheetExtension: string,
): SlicerParts {
  const name = `Slicer_${field}`;
  return {
    cache: {
      id: name,
      type: `${OFFICE}/2007/relationships/slicerCache`,
      name: `xl/slicerCaches/slicerCache${field}.xml`,
      contentType: "application/vnd.ms-excel.slicerCache+xml",
      content: `<slicerCacheDefinition xmlns="${X14}" name="${name}" sourceName="${field}">${content}</slicerCacheDefinition>`,
    },
    names: { [name]: "#N/A" },
    bookExtension,
    view: {
      id: name,
      type: `${OFFICE}/2007/relationships/slicer`,
      name: `xl/slicers/slicer${field}.xml`,
      contentType: "application/vnd.ms-excel.slicer+xml",
      content: `<slicers xmlns="${X14}"><slicer name="${field}" cache="${name}" caption="${field}" rowHeight="241300"/></slicers>`,
    },
    sheetExtension,
    anchor: anchor(field, "slicer", `${OFFICE}/drawing/2010/slicer`),
  };
}

/** `selected` are indexes of the cache's items; without it all are. */
export function slicer(cache: Cache, field: string, pivots: Pivots, selected?: number[]) {
  const items = Array.from(
    { length: cache.countOf(field) },
    (_, x) => `<i x="${x}"${(selected?.includes(x) ?? true) ? ' s="1"' : ""}/>`,
  );
  const id = `r:id="Slicer_${field}"`;
  return slicerParts(
    field,
    `${pivotsXml(pivots)}<data><tabular pivotCacheId="${cache.id}">${list("items", items)}</tabular></data>`,
    extension(
      "BBE1A952-AA13-448e-AADC-164F8A28A991",
      `<x14:slicerCaches><x14:slicerCache ${id}/></x14:slicerCaches>`,
    ),
    extension("A8765BA9-456A-4dab-B4F3-ACF838C121DE", `<x14:slicerList><x14:slicer ${id}/></x14:slicerList>`),
  );
}

export function tableSlicer(field: string, tableId: number, column: number) {
  const id = `r:id="Slicer_${field}"`;
  return slicerParts(
    field,
    `<extLst><x:ext xmlns:x="${MAIN}" xmlns:x15="${X15}" uri="{2F2917AC-EB37-4324-AD4E-5DD8C200BD13}">` +
      `<x15:tableSlicerCache tableId="${tableId}" column="${column}"/></x:ext></extLst>`,
    extension(
      "46BE6895-7355-4a93-B00E-2C351335B9C9",
      `<x15:slicerCaches><x14:slicerCache ${id}/></x15:slicerCaches>`,
    ),
    extension("3A4CF648-6AED-40f4-86FF-DC5316D8AED3", `<x14:slicerList><x14:slicer ${id}/></x14:slicerList>`),
  );
}

/** `years` are the first and last of the dates, and `chosen` one that the user has selected. */
export function timeline(
  cache: Cache,
  field: string,
  pivots: Pivots,
  years: number[],
  chosen?: number,
): SlicerParts {
  const name = `NativeTimeline_${field}`;
  const selection = chosen
    ? `<selection startDate="${chosen}-01-01T00:00:00" endDate="${chosen}-12-31T00:00:00"/>`
    : "";
  return {
    cache: {
      id: name,
      type: `${OFFICE}/2011/relationships/timelineCache`,
      name: `xl/timelineCaches/timelineCache${field}.xml`,
      contentType: "application/vnd.ms-excel.timelineCache+xml",
      content:
        `<timelineCacheDefinition xmlns="${X15}" name="${name}" sourceName="${field}">${pivotsXml(pivots)}` +
        `<state minimalRefreshVersion="6" lastRefreshVersion="6" pivotCacheId="${cache.id}" filterType="${chosen ? "dateBetween" : "unknown"}">${selection}` +
        `<bounds startDate="${years[0]}-01-01T00:00:00" endDate="${years[1] + 1}-01-01T00:00:00"/></state></timelineCacheDefinition>`,
    },
    names: { [name]: "#N/A" },
    bookExtension: extension(
      "D0CA8CA8-9F24-4464-BF8E-62219DCF47F9",
      `<x15:timelineCacheRefs><x15:timelineCacheRef r:id="${name}"/></x15:timelineCacheRefs>`,
    ),
    view: {
      id: name,
      type: `${OFFICE}/2011/relationships/timeline`,
      name: `xl/timelines/timeline${field}.xml`,
      contentType: "application/vnd.ms-excel.timeline+xml",
      content: `<timelines xmlns="${X15}"><timeline name="${field}" cache="${name}" level="2" selectionLevel="2" scrollPosition="${years[1]}-06-01T00:00:00"/></timelines>`,
    },
    sheetExtension: extension(
      "7E03D99C-DC04-49d9-9315-930204A7B6E9",
      `<x15:timelineRefs><x15:timelineRef r:id="${name}"/></x15:timelineRefs>`,
    ),
    anchor: anchor(field, "timeslicer", `${OFFICE}/drawing/2012/timeslicer`),
  };
}
