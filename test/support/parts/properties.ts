// Parts that belong to the package itself.
import { strToU8 } from "fflate";
import { escape, RELATIONSHIPS, type PartSpec } from "../build.ts";

const WEB_EXTENSIONS = "http://schemas.microsoft.com/office/webextensions";
const OFFICE_2011 = "http://schemas.microsoft.com/office/2011/relationships";
export const PACKAGE = "http://schemas.openxmlformats.org/package/2006/relationships";

/** `shows` stands for what the picture would show. */
export const thumbnail = (shows: string): PartSpec => ({
  id: "thumbnail",
  type: `${PACKAGE}/metadata/thumbnail`,
  name: "docProps/thumbnail.jpeg",
  contentType: "image/jpeg",
  content: strToU8(shows),
});

/** A task pane for each add-in, with its one setting by the add-in's id. */
export function taskPanes(settings: Record<string, string>): PartSpec {
  const parts = Object.entries(settings).map(([id, value], i): PartSpec => ({
    id: `addIn${i}`,
    type: `${OFFICE_2011}/webextension`,
    name: `xl/webextensions/webextension${i + 1}.xml`,
    contentType: "application/vnd.ms-office.webextension+xml",
    content:
      `<we:webextension xmlns:we="${WEB_EXTENSIONS}/webextension/2010/11" id="{00000000-0000-0000-0000-00000000000${i}}">` +
      `<we:reference id="${id}" version="1.0.0.0" store="developer" storeType="Registry"/><we:alternateReferences/>` +
      `<we:properties><we:property name="setting" value="${escape(value)}"/></we:properties><we:bindings/></we:webextension>`,
  }));
  const panes = parts.map(
    ({ id }) =>
      `<wetp:taskpane dockstate="right" visibility="0" width="350" row="0"><wetp:webextensionref r:id="${id}"/></wetp:taskpane>`,
  );
  return {
    id: "panes",
    type: `${OFFICE_2011}/webextensiontaskpanes`,
    name: "xl/webextensions/taskpanes.xml",
    contentType: "application/vnd.ms-office.webextensiontaskpanes+xml",
    content: `<wetp:taskpanes xmlns:wetp="${WEB_EXTENSIONS}/taskpanes/2010/11" xmlns:r="${RELATIONSHIPS}">${panes.join("")}</wetp:taskpanes>`,
    parts,
  };
}

/** Each property's text by its name. A name that begins with "=" links it to that defined name. */
export const customProperties = (values: Record<string, string>): PartSpec => ({
  id: "custom",
  type: "custom-properties",
  name: "docProps/custom.xml",
  contentType: "application/vnd.openxmlformats-officedocument.custom-properties+xml",
  content:
    '<Properties xmlns="http://schemas.openxmlformats.org/officeDocument/2006/custom-properties" xmlns:vt="http://schemas.openxmlformats.org/officeDocument/2006/docPropsVTypes">' +
    Object.entries(values)
      .map(([key, value], i) => {
        const name = key.replace("=", "");
        return `<property fmtid="{D5CDD505-2E9C-101B-9397-08002B2CF9AE}" pid="${i + 2}" name="${name}"${key === name ? "" : ` linkTarget="${name}"`}><vt:lpwstr>${escape(value)}</vt:lpwstr></property>`;
      })
      .join("") +
    "</Properties>",
});
