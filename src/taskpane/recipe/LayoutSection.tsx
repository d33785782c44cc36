import { Checkbox, Field, Input } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { KindName, SheetRecipe } from "../../engine/index.ts";
import { AddButton } from "../controls/buttons.tsx";
import { Columns, Hint, Row } from "../controls/layout.tsx";
import { Notice } from "../controls/Notice.tsx";
import { useMaster } from "../master/context.ts";
import { text } from "../text.ts";
import { entriesOf, unlessEmpty, withEntry } from "./edits.ts";
import { undo } from "./intents.ts";
import { ListChoice } from "./ListChoice.tsx";
import { ProblemAt, RecipeField } from "./problems.tsx";
import { selectedDataRows, useSheet } from "./sheetContext.ts";
import { useSelectedRows } from "./useSelectedRows.ts";

const words = text.layout;
const BOUNDS = ["headerRow", "firstRow", "lastRow"] as const;

/** Where the data is, and which rows every copy keeps. */
export function LayoutSection(): ReactNode {
  const sheet = useSheet();
  const { intent, recipe, fixed, entry, index, layout, path, summary, change, setIntent, overrule } = sheet;
  const { live } = useMaster();
  const selecting = useSelectedRows(protectSelection);
  const { hasHeader = true } = layout;

  /** What the user types here is meant, so a finding against it is shown and not fixed. */
  function insist(patch: Partial<SheetRecipe>, against: KindName): void {
    setIntent(undo({ ...intent, recipe: withEntry(recipe, index, patch) }, against));
  }
  const keepRows = (rows: string): void => insist({ protectedRows: unlessEmpty(rows) }, "protectedKey");

  function setBound(bound: (typeof BOUNDS)[number], typed: string): void {
    const row = typed === "" ? undefined : Number(typed);
    // The data starts under the new header unless the user then says otherwise.
    if (bound === "headerRow") insist({ headerRow: row, firstRow: undefined }, "noHeader");
    else change({ [bound]: row });
  }

  function setHasHeader(has: boolean): void {
    overrule(
      ({ sheets = [] }) => sheets.some((list) => list.name === entry.name && list.hasHeader === !has),
      (own) => withEntry(own, index, { hasHeader: has, headerRow: undefined, headers: undefined }),
    );
  }

  async function protectSelection(): Promise<void> {
    keepRows([entry.protectedRows, await selectedDataRows(sheet)].filter(Boolean).join(","));
  }

  return (
    <>
      {entriesOf(recipe, entry.name).length === 1 && <ListChoice among={fixed} />}
      <Checkbox label={words.hasHeader} checked={hasHeader} onChange={() => setHasHeader(!hasHeader)} />
      <Columns>
        {BOUNDS.filter((bound) => hasHeader || bound !== "headerRow").map((bound) => (
          <Field key={bound} label={words[bound]}>
            <Input
              type="number"
              min={1}
              placeholder={summary && String(summary[bound])}
              value={String(entry[bound] ?? "")}
              onChange={(_, { value }) => setBound(bound, value)}
            />
          </Field>
        ))}
      </Columns>
      {BOUNDS.map((bound) => (
        <ProblemAt key={bound} path={[...path, bound]} />
      ))}
      <Hint>{words.hint}</Hint>
      <RecipeField label={words.protectedRows} hint={words.protectedHint} path={[...path, "protectedRows"]}>
        <Input value={entry.protectedRows ?? ""} onChange={(_, { value }) => keepRows(value)} />
      </RecipeField>
      {live && (
        <Row>
          <AddButton label={words.useSelection} onClick={selecting.start}>
            {words.useSelection}
          </AddButton>
        </Row>
      )}
      <Notice intent="error">{selecting.problem}</Notice>
    </>
  );
}
