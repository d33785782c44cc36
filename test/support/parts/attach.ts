// Puts links, notes, drawings, controls and sparklines on a sheet: `{ rows, ...attach({ notes: […] }) }`.
import { escape, type PartSpec } from "../build.ts";
import { controlMarkup, since2010, type ControlSpec } from "./controls.ts";
import { drawingPart, type DrawingSpec } from "./drawing.ts";
import { each, OFFICE } from "./markup.ts";
import { commentsPart, legacyNote, noteShape, threadParts, type NoteSpec, type ThreadSpec } from "./notes.ts";

/** Links with the same `url` share a relationship. */
export interface LinkSpec {
  ref: string;
  url?: string;
  location?: string;
  display?: string;
  tooltip?: string;
}

export interface SparklineGroupSpec {
  /** Each sparkline's source, by its cell. */
  lines: Record<string, string>;
  dates?: string;
}

export interface Attachments {
  links?: LinkSpec[];
  notes?: NoteSpec[];
  /** The workbook needs `persons` too. */
  threads?: ThreadSpec[];
  drawings?: DrawingSpec[];
  controls?: ControlSpec[];
  sparklines?: SparklineGroupSpec[];
}

/** `sheet` numbers the parts, so each sheet of a workbook needs its own. */
export function attach(
  { links = [], notes = [], threads = [], drawings = [], controls = [], sparklines = [] }: Attachments,
  sheet = 1,
) {
  const urls = [...new Set(links.flatMap(({ url }) => url ?? []))];
  const allNotes = [...notes, ...threads.map((thread, i) => legacyNote(sheet, thread, i))];
  const markup = controls.map((control, i) => controlMarkup(control, sheet * 1024 + 1 + i));
  const shapes =
    each(markup, ({ vml }) => vml) +
    each(allNotes, (note, i) => noteShape(note, sheet * 1024 + 1 + controls.length + i));
  const hasDrawing = drawings.length + controls.length > 0;

  const linkXml = ({ url, ...attributes }: LinkSpec) =>
    `<hyperlink${url ? ` r:id="url${urls.indexOf(url)}"` : ""}${each(Object.entries(attributes), ([name, value]) => ` ${name}="${escape(value)}"`)}/>`;
  const list = (tag: string, items: string) => items && `<${tag}>${items}</${tag}>`;
  const entries = (tag: string) => each(markup, (control) => (control.list === tag ? control.entry : ""));
  return {
    after:
      list("hyperlinks", each(links, linkXml)) +
      (hasDrawing ? '<drawing r:id="drawing"/>' : "") +
      (shapes && '<legacyDrawing r:id="vml"/>') +
      list("oleObjects", entries("oleObjects")) +
      (entries("controls") && since2010(list("controls", entries("controls")))),
    extensions: sparklines.length > 0 ? sparklinesXml(sparklines) : undefined,
    parts: [
      ...urls.map((url, i): PartSpec => ({ id: `url${i}`, type: "hyperlink", name: url })),
      ...(hasDrawing
        ? [
            drawingPart(
              sheet,
              drawings,
              each(markup, ({ twin }) => twin),
            ),
          ]
        : []),
      ...(shapes ? [vmlPart(sheet, shapes)] : []),
      ...(allNotes.length > 0 ? [commentsPart(sheet, allNotes)] : []),
      ...threadParts(sheet, threads),
      ...markup.map(({ part }) => part),
    ],
  };
}

function vmlPart(sheet: number, shapes: string): PartSpec {
  const namespaces = Object.entries({ v: "vml", o: "office:office", x: "office:excel" });
  return {
    id: "vml",
    type: "vmlDrawing",
    name: `xl/drawings/vmlDrawing${sheet}.vml`,
    contentType: "application/vnd.openxmlformats-officedocument.vmlDrawing",
    content:
      `<xml${each(namespaces, ([prefix, name]) => ` xmlns:${prefix}="urn:schemas-microsoft-com:${name}"`)}>` +
      `<o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="${sheet}"/></o:shapelayout>` +
      `${each([201, 202], (type) => `<v:shapetype id="_x0000_t${type}" coordsize="21600,21600" o:spt="${type}" path="m,l,21600r21600,l21600,xe"/>`)}${shapes}</xml>`,
  };
}

function sparklinesXml(groups: SparklineGroupSpec[]) {
  const line = ([cell, source]: [string, string]) =>
    `<x14:sparkline><xm:f>${escape(source)}</xm:f><xm:sqref>${cell}</xm:sqref></x14:sparkline>`;
  const group = ({ lines, dates }: SparklineGroupSpec) =>
    `<x14:sparklineGroup${dates ? ' dateAxis="1"' : ""}><x14:colorSeries rgb="FF376092"/>${dates ? `<xm:f>${escape(dates)}</xm:f>` : ""}` +
    `<x14:sparklines>${each(Object.entries(lines), line)}</x14:sparklines></x14:sparklineGroup>`;
  return (
    `<ext uri="{05C60535-1F16-4fd2-B633-F4F36F0B64E0}" xmlns:x14="${OFFICE}/spreadsheetml/2009/9/main">` +
    `<x14:sparklineGroups xmlns:xm="${OFFICE}/excel/2006/main">${each(groups, group)}</x14:sparklineGroups></ext>`
  );
}
