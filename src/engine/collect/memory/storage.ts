// The memory has two homes. In Excel it is one of the add-in's settings. A file that is written here gets a custom XML
// part instead, since Excel hands a setting only to the very installation of the add-in that stored it.
import type { WorkingCopy } from "../../copy/workingCopy.ts";
import { ownPartsOf } from "../../features/properties/addInParts.ts";
import { MEMORY_NAMESPACE, memoryPartsOf } from "../../features/properties/memoryParts.ts";
import type { Workbook } from "../../master/workbook.ts";
import { XmlElement } from "../../package/xmlElement.ts";
import type { Accepted } from "../types.ts";
import { joinMemories, updateMemory, type Memory } from "./memory.ts";

export const MEMORY_SETTING = "copycull.collected";

const ITEM_ID = "{7B0C51E4-3A96-4D28-9F67-C2E81D5A40B3}";
const PROPERTIES_NAMESPACE = "http://schemas.openxmlformats.org/officeDocument/2006/customXml";
const PROPERTIES_TYPE = "application/vnd.openxmlformats-officedocument.customXmlProperties+xml";

/** `setting` is the value of the setting in the open workbook, which its file may not have yet. */
export function readMemory(master: Workbook, setting?: unknown): Memory {
  const { parts } = master;
  const settings = ownPartsOf(master)
    .flatMap((part) => parts.xml(part).findAll("property"))
    .filter((property) => property.get("name") === MEMORY_SETTING)
    .map((property) => property.get("value") ?? "");
  const texts = [...memoryPartsOf(master).map((part) => parts.xml(part).text), ...settings];
  return joinMemories([...texts.map(parsed), setting]);
}

/** What the master is to remember once `accepted` is written. */
export function memoryAfter(master: Workbook, accepted: Accepted, setting?: unknown): Memory {
  return updateMemory(readMemory(master, setting), accepted.remembered);
}

/** An empty memory is written too, since the part is what shows a file to be a collected master. */
export function writeMemory({ workbook, parts }: WorkingCopy, memory: Memory): void {
  const text = JSON.stringify(memory);
  const [known] = memoryPartsOf(workbook);
  if (known) {
    parts.xml(known).text = text;
    return;
  }
  let number = 1;
  const names = (): string[] => [`customXml/item${number}.xml`, `customXml/itemProps${number}.xml`];
  while (names().some((name) => workbook.parts.find(name))) number++;
  const [item = "", properties = ""] = names();
  parts.add({
    name: item,
    contentType: "application/xml",
    root: XmlElement.of("collected", { xmlns: MEMORY_NAMESPACE }, [text]),
    owner: workbook.part,
    kind: "customXml",
  });
  parts.add({
    name: properties,
    contentType: PROPERTIES_TYPE,
    root: new XmlElement("ds:datastoreItem", { "ds:itemID": ITEM_ID, "xmlns:ds": PROPERTIES_NAMESPACE }),
    owner: item,
    kind: "customXmlProps",
  });
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
