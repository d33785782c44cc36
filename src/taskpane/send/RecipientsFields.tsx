import { Checkbox } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Recipe, Recipients } from "../../engine/index.ts";
import { Choice } from "../controls/Choice.tsx";
import { Card, Columns } from "../controls/layout.tsx";
import { useMaster } from "../master/context.ts";
import { ColumnSelect } from "../recipe/ColumnSelect.tsx";
import { patched } from "../recipe/edits.ts";
import { RecipeField } from "../recipe/problems.tsx";
import { useSheet } from "../recipe/sheetContext.ts";
import { text } from "../text.ts";
import { useEngine } from "../useEngine.ts";

const words = text.send.recipients;

/** The sheet and the columns that say who gets which copy, and with which password. */
export function RecipientsFields({ recipients }: { recipients: Recipients }): ReactNode {
  const { sheets } = useMaster();
  const { recipe, setRecipe } = useSheet();
  const { value: columns } = useEngine("recipientColumns", [recipients]);
  const password = typeof recipe.passwords === "object" ? recipe.passwords.column : undefined;
  const set = (patch: Partial<Recipe>): void => setRecipe(patched(recipe, patch));
  const change = (patch: Partial<Recipients>): void => set({ recipients: patched(recipients, patch) });

  const options = sheets
    .filter(({ kind }) => kind === "worksheet")
    .map(({ name, hidden }) => [name, hidden ? text.hidden(name) : name] as const);
  if (options.every(([name]) => name !== recipients.sheet))
    options.unshift([recipients.sheet, text.notFound(recipients.sheet)]);

  const columnField = (field: "key" | "to" | "cc"): ReactNode => (
    <RecipeField label={words[field]} path={["recipients", field]}>
      <ColumnSelect
        columns={columns}
        value={recipients[field] ?? ""}
        onChange={({ column }) => change({ [field]: column })}
        before={
          field === "cc"
            ? [{ label: words.noCc, chosen: !recipients.cc, onChoose: () => change({ cc: undefined }) }]
            : []
        }
      />
    </RecipeField>
  );

  return (
    <Card label={words.title}>
      <RecipeField label={words.sheet} path={["recipients", "sheet"]}>
        <Choice
          value={recipients.sheet}
          options={options}
          onChange={(sheet) =>
            set({
              recipients: { sheet, key: "", to: "" },
              passwords: password === undefined ? recipe.passwords : { column: "" },
            })
          }
        />
      </RecipeField>
      {columnField("key")}
      <Columns>
        {columnField("to")}
        {columnField("cc")}
      </Columns>
      {password !== undefined && (
        <RecipeField
          label={text.send.passwords.column}
          hint={text.send.passwords.columnHint}
          path={["passwords"]}
        >
          <ColumnSelect
            columns={columns}
            value={password}
            onChange={({ column }) => set({ passwords: { column } })}
          />
        </RecipeField>
      )}
      {recipients.everyAddress && (
        <Checkbox label={words.everyAddress} checked onChange={() => change({ everyAddress: undefined })} />
      )}
    </Card>
  );
}
