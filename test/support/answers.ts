import ExcelJS from "exceljs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

/** A copy as Excel saves it once its reader has typed into the first sheet: with its stamp, and the time of saving. */
export async function answered(
  copy: Uint8Array,
  edit: Record<string, ExcelJS.CellValue> | ((sheet: ExcelJS.Worksheet) => void),
  saved: Date = new Date(Date.now() + 60_000),
): Promise<Uint8Array> {
  const book = await new ExcelJS.Workbook().xlsx.load(new Uint8Array(copy).buffer);
  const sheet = book.worksheets[0]!;
  if (typeof edit === "function") edit(sheet);
  else for (const [address, value] of Object.entries(edit)) sheet.getCell(address).value = value;
  book.modified = saved;

  // ExcelJS drops custom properties, which Excel keeps.
  const parts = unzipSync(new Uint8Array(await book.xlsx.writeBuffer()));
  const properties = unzipSync(copy)["docProps/custom.xml"];
  if (!properties) return zipSync(parts);
  const add = (part: string, end: string, element: string): void => {
    parts[part] = strToU8(strFromU8(parts[part]!).replace(end, element + end));
  };
  add(
    "[Content_Types].xml",
    "</Types>",
    '<Override PartName="/docProps/custom.xml" ContentType="application/vnd.openxmlformats-officedocument.custom-properties+xml"/>',
  );
  add(
    "_rels/.rels",
    "</Relationships>",
    '<Relationship Id="rId99" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/custom-properties" Target="docProps/custom.xml"/>',
  );
  return zipSync({ ...parts, "docProps/custom.xml": properties });
}

/** A time of saving that is later than the making of any copy in a test. */
export const inHours = (hours: number): Date => new Date(Date.now() + hours * 3_600_000);
