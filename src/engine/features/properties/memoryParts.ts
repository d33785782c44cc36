import { once } from "../../common/once.ts";
import type { Workbook } from "../../master/workbook.ts";
import { decode } from "../../package/bytes.ts";

export const MEMORY_NAMESPACE = "urn:copycull:collected";

/** The namespace stands in a part's first tag. */
const FIRST_BYTES = 500;

/** The custom XML parts in which a master remembers what was collected. Excel renumbers them, so names tell nothing. */
export const memoryPartsOf = once(({ parts, part }: Workbook): string[] =>
  parts
    .related(part, "customXml")
    .filter((custom) => decode(parts.bytes(custom).subarray(0, FIRST_BYTES)).includes(MEMORY_NAMESPACE)),
);
