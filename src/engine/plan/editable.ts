import type { Area } from "../common/address.ts";
import { CopyCullError, inField } from "../common/errors.ts";
import { foldName } from "../common/text.ts";
import { quoted } from "../common/wording.ts";
import type { Selection } from "./selection.ts";

/** The master's numbers of the columns that an entry lets readers type in. A formula rule may have given one its header. */
export function editableColumns({ entry, field, layout, droppedColumns }: Selection): number[] | undefined {
  return entry.editable?.map((name, i) =>
    inField([...field, "editable", i], () => {
      const rule = entry.formulas?.find(
        ({ header }) => header !== undefined && foldName(header) === foldName(name),
      );
      const column = layout.headers.find(rule?.column ?? name);
      if (!droppedColumns.includes(column)) return column;
      throw new CopyCullError(
        `Column ${quoted(name)} is both left out and open for typing. Take it out of one of the two lists.`,
      );
    }),
  );
}

/** The cells that a filter on a list would cover, with the columns that its rules add. Undefined without a header. */
export function filterArea({ entry, layout }: Selection): Area | undefined {
  const { headers, lastRow, block } = layout;
  if (headers.list.length === 0) return undefined;
  let { right } = block.body;
  const added = (entry.formulas ?? []).map(({ column }) => headers.find(column));
  while (added.includes(right + 1)) right++;
  return { top: headers.lastRow, left: block.body.left, bottom: Math.max(lastRow, headers.lastRow), right };
}
