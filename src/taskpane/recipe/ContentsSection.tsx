import { Checkbox, Field, Text } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { RecipeChange } from "../../engine/index.ts";
import { Choice, optionsOf } from "../controls/Choice.tsx";
import { Row } from "../controls/layout.tsx";
import { Tick } from "../controls/Tick.tsx";
import { text } from "../text.ts";
import { patched, toggled, unlessEmpty } from "./edits.ts";
import { useSheet } from "./sheetContext.ts";

const words = text.contents;

/** What copies do without besides rows, columns and sheets, and what becomes of their formulas. */
export function ContentsSection(): ReactNode {
  const { recipe, changes, setRecipe, overrule } = useSheet();
  const said = [recipe, ...changes];

  function setListed(field: "leaveOut" | "redact" | "withhold", item: string, isListed: boolean): void {
    const listIn = (fields: RecipeChange): readonly string[] => fields[field] ?? [];
    overrule(
      (change) => !isListed && listIn(change).includes(item),
      (own) => patched(own, { [field]: unlessEmpty(toggled(listIn(own), item, isListed)) }),
    );
  }

  return (
    <>
      <div role="group" aria-label={words.leaveOut}>
        <Text>{words.leaveOut}</Text>
        {optionsOf(words.extras).map(([extra, label]) => (
          <Row key={extra}>
            <Tick
              label={label}
              ticked={said.some((fields) => fields.leaveOut?.includes(extra))}
              onChange={(on) => setListed("leaveOut", extra, on)}
            />
          </Row>
        ))}
      </div>
      <Field label={words.lostReferences}>
        <Choice
          value={said.findLast(({ lostReferences }) => lostReferences)?.lostReferences ?? "value"}
          options={optionsOf(words.lost)}
          onChange={(lostReferences) =>
            overrule(
              (change) => change.lostReferences !== undefined,
              (own) => ({ ...own, lostReferences }),
            )
          }
        />
      </Field>
      {(["redact", "withhold"] as const).flatMap((field) =>
        [...new Set(said.flatMap((fields) => fields[field] ?? []))].map((sheet) => (
          <Checkbox
            key={`${field} ${sheet}`}
            label={words[field](sheet)}
            checked
            onChange={() => setListed(field, sheet, false)}
          />
        )),
      )}
      <Checkbox
        label={words.keySheets}
        checked={said.some(({ keySheets }) => keySheets)}
        onChange={(_, { checked }) =>
          overrule(
            ({ keySheets = false }) => keySheets,
            (own) => patched(own, { keySheets: checked === true || undefined }),
          )
        }
      />
      <Checkbox
        label={words.flatten}
        checked={recipe.flatten ?? false}
        onChange={(_, { checked }) => setRecipe(patched(recipe, { flatten: checked === true || undefined }))}
      />
    </>
  );
}
