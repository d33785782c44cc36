import { Checkbox, Field, Text } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Extra } from "../../engine/index.ts";
import { Choice, optionsOf } from "../controls/Choice.tsx";
import { Row } from "../controls/layout.tsx";
import { Tick } from "../controls/Tick.tsx";
import { text } from "../text.ts";
import { patched, unlessEmpty } from "./edits.ts";
import { useSheet } from "./sheetContext.ts";

const words = text.contents;

/** What copies do without besides rows, columns and sheets, and what becomes of their formulas. */
export function ContentsSection(): ReactNode {
  const { recipe, changes, setRecipe, overrule } = useSheet();
  const said = [recipe, ...changes];

  function leaveOut(extra: Extra, isOut: boolean): void {
    overrule(
      (change) => !isOut && !!change.leaveOut?.includes(extra),
      (own) => {
        const others = own.leaveOut?.filter((other) => other !== extra) ?? [];
        return patched(own, { leaveOut: unlessEmpty(isOut ? [...others, extra] : others) });
      },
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
              onChange={(on) => leaveOut(extra, on)}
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
      <Checkbox
        label={words.flatten}
        checked={recipe.flatten ?? false}
        onChange={(_, { checked }) => setRecipe(patched(recipe, { flatten: checked === true || undefined }))}
      />
    </>
  );
}
