import { Field } from "@fluentui/react-components";
import { Edit16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import type { SheetSummary } from "../../engine/index.ts";
import { RemoveButton, SmallButton } from "../controls/buttons.tsx";
import { Choice, optionsOf } from "../controls/Choice.tsx";
import { Clipped, Fill, Row, Stack } from "../controls/layout.tsx";
import { useMaster } from "../master/context.ts";
import { text } from "../text.ts";
import { ColumnSelect } from "./ColumnSelect.tsx";
import { withEntry } from "./edits.ts";
import { ProblemAt } from "./problems.tsx";
import { useSheet } from "./sheetContext.ts";
import { forget, treat, treatmentOf } from "./treatments.ts";

const words = text.otherSheets;

/** What becomes of each other sheet: kept whole, split by the same key, culled, or left out. */
export function OtherSheetsSection({ onShow }: { onShow: (sheet: string) => void }): ReactNode {
  const { sheets } = useMaster();
  const { recipe, entry, setRecipe } = useSheet();
  const named = [...recipe.sheets.map(({ name }) => name), ...(recipe.deleteSheets ?? [])];
  const gone = named.filter((name) => name !== entry.name && !sheets.some((sheet) => sheet.name === name));

  return (
    <>
      {gone.map((name) => (
        <Row key={name}>
          <Clipped>{text.notFound(name)}</Clipped>
          <RemoveButton label={words.forget(name)} onClick={() => setRecipe(forget(recipe, name))} />
        </Row>
      ))}
      <ProblemAt path={["deleteSheets"]} />
      {sheets.map(
        (sheet) => sheet.name !== entry.name && <OtherSheet key={sheet.name} sheet={sheet} onShow={onShow} />,
      )}
    </>
  );
}

function OtherSheet({ sheet, onShow }: { sheet: SheetSummary; onShow: (sheet: string) => void }): ReactNode {
  const { recipe, entry, setRecipe } = useSheet();
  const index = recipe.sheets.findIndex(({ name }) => name === sheet.name);
  const splitBy = recipe.sheets[index]?.splitBy;
  const treatment = treatmentOf(recipe, sheet.name);

  const hasRows = sheet.kind === "worksheet";
  const possible = {
    whole: true,
    split: hasRows && entry.splitBy !== undefined,
    cull: hasRows,
    leaveOut: true,
  };
  const options = optionsOf(words.treatments).filter(([option]) => possible[option] || option === treatment);

  return (
    <Stack>
      <Field label={sheet.hidden ? text.sheet.hidden(sheet.name) : sheet.name}>
        <Row>
          <Fill>
            <Choice
              value={treatment}
              options={options}
              onChange={(next) => setRecipe(treat(recipe, sheet, next, entry))}
            />
          </Fill>
          {index >= 0 && (
            <SmallButton
              label={words.edit(sheet.name)}
              icon={<Edit16Regular />}
              onClick={() => onShow(sheet.name)}
            />
          )}
        </Row>
      </Field>
      {typeof splitBy === "string" && (
        <ColumnSelect
          label={words.keyColumn(sheet.name)}
          columns={sheet.columns}
          value={splitBy}
          onChange={({ column }) => setRecipe(withEntry(recipe, index, { splitBy: column }))}
        />
      )}
    </Stack>
  );
}
