import { CopyCullError } from "../../common/errors.ts";
import type { Workbook } from "../../master/workbook.ts";
import { PACKAGE_ROOT } from "../../package/relationships.ts";
import { readStamp, stampFor } from "../../writer/stamp.ts";

/** What a file says of itself, apart from its cells. */
export interface Traits {
  readonly stamp: string | undefined;
  /** Of the file as it is now. */
  readonly digest: string;
  /** When it was last saved, in ISO form. */
  readonly saved: string | null;
}

export function traitsOf(workbook: Workbook): Traits {
  return {
    stamp: unlessDamaged(() => readStamp(workbook)),
    digest: stampFor(workbook.parts.entries),
    saved: unlessDamaged(() => savedAt(workbook)) ?? null,
  };
}

/** A file's answers are good even if its properties are not. */
function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof CopyCullError) return undefined;
    throw error;
  }
}

function savedAt({ parts }: Workbook): string | null {
  const [part] = parts.related(PACKAGE_ROOT, "core-properties");
  const time = Date.parse((part && parts.xml(part).child("modified")?.text.trim()) ?? "");
  return Number.isNaN(time) ? null : new Date(time).toISOString();
}
