import { once } from "../../common/once.ts";
import type { Workbook } from "../../master/workbook.ts";
import { decode } from "../../package/bytes.ts";

export const MEMORY_NAMESPACE = "urn:copycull:collected";

/** The namespace stands in a part's first tag. */
const FIRST_BYTES = 500;

/**
 * The custom XML parts in which a master remembers what was collected. They are known by their content, since Excel
 * renumbers such parts, and LibreOffice links them from another place.
 */
export const memoryPartsOf = once(({ parts }: Workbook): string[] =>
  parts.entries
    .map(({ name }) => name)
    .filter((part) => /customXml\/[^/]+\.xml$/i.test(part))
    .filter((part) =>
      decode(parts.bytes(part).subarray(0, FIRST_BYTES)).includes(`xmlns="${MEMORY_NAMESPACE}"`),
    ),
);
