import { Radio, RadioGroup } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { optionsOf } from "../controls/Choice.tsx";
import { patched } from "../recipe/edits.ts";
import { RecipeField } from "../recipe/problems.tsx";
import { useSheet } from "../recipe/sheetContext.ts";
import { text } from "../text.ts";

const words = text.send.output;

/** A file for each key, or one workbook with a sheet for each. */
export function OutputSection(): ReactNode {
  const { recipe, setRecipe } = useSheet();
  return (
    <RecipeField hint={words.hint} path={["output"]}>
      <RadioGroup
        aria-label={words.title}
        value={recipe.output ?? "files"}
        onChange={(_, { value }) =>
          setRecipe(patched(recipe, { output: value === "sheets" ? value : undefined }))
        }
      >
        {optionsOf(words.options).map(([value, label]) => (
          <Radio key={value} value={value} label={label} />
        ))}
      </RadioGroup>
    </RecipeField>
  );
}
