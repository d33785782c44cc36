import { CopyCullError } from "../common/errors.ts";
import { MAX_XML_DEPTH } from "../common/limits.ts";

export function damaged(cause: string): CopyCullError {
  return new CopyCullError(
    `The workbook is damaged: ${cause}. Open it in Excel, let Excel repair it, and save it again.`,
  );
}

export function hasDtd(part: string): CopyCullError {
  return new CopyCullError(
    `The workbook's part ${part} has a DTD, which Excel never writes and CopyCull refuses. Save the workbook again from Excel.`,
  );
}

export function nestedTooDeep(part: string): CopyCullError {
  return damaged(`its part ${part} has elements nested more than ${MAX_XML_DEPTH} deep`);
}
