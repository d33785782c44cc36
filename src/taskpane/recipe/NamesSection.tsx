import { Field, Input } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { formatAddress, parseAddress, type Literal, type Recipe } from "../../engine/index.ts";
import { AddButton, RemoveButton } from "../controls/buttons.tsx";
import { Fill, Row } from "../controls/layout.tsx";
import { text } from "../text.ts";
import { patched, toLiteral, unlessEmpty } from "./edits.ts";
import { RecipeField } from "./problems.tsx";
import { useSheet } from "./sheetContext.ts";

const words = text.names;

/** File and sheet names, and cells to fill. */
export function NamesSection(): ReactNode {
  const { recipe, entry, path, change, setRecipe } = useSheet();
  const set = (patch: Partial<Recipe>): void => setRecipe(patched(recipe, patch));

  return (
    <>
      <RecipeField label={words.fileName} hint={words.templateHint} path={["fileName"]}>
        <Input
          placeholder={
            recipe.output === "sheets"
              ? text.send.output.fileName
              : words.defaultFileName(recipe.sheets.some(({ splitBy }) => splitBy !== undefined))
          }
          value={recipe.fileName ?? ""}
          onChange={(_, { value }) => set({ fileName: unlessEmpty(value) })}
        />
      </RecipeField>
      <RecipeField label={words.rename} path={[...path, "rename"]}>
        <Input
          placeholder={entry.name}
          value={entry.rename ?? ""}
          onChange={(_, { value }) => change({ rename: unlessEmpty(value) })}
        />
      </RecipeField>
      <Cells />
    </>
  );
}

function Cells(): ReactNode {
  const { entry, path, change } = useSheet();
  const [address, setAddress] = useState("");
  const [refused, setRefused] = useState(false);
  const cells = entry.cells ?? {};

  function put(cell: string, value: Literal | null | undefined): void {
    const next = patched(cells, { [cell]: value });
    change({ cells: Object.keys(next).length > 0 ? next : undefined });
  }

  function add(): void {
    const position = parseAddress(address.trim());
    setRefused(!position);
    if (!position) return;
    const cell = formatAddress(position.row, position.column);
    put(cell, cells[cell] ?? null);
    setAddress("");
  }

  return (
    <>
      <Field
        label={words.cells}
        hint={refused ? undefined : words.cellsHint}
        validationMessage={refused ? words.notACell : undefined}
      >
        <Row>
          <Fill>
            <Input
              placeholder={words.cellExample}
              value={address}
              onChange={(_, { value }) => setAddress(value)}
              onKeyDown={({ key }) => key === "Enter" && add()}
            />
          </Fill>
          <AddButton label={words.addCellLabel} onClick={add}>
            {words.addCell}
          </AddButton>
        </Row>
      </Field>
      {Object.entries(cells).map(([cell, value]) => (
        <RecipeField key={cell} label={words.cell(cell)} path={[...path, "cells", cell]}>
          <Row>
            <Fill>
              <Input
                placeholder={words.emptied}
                value={String(value ?? "")}
                onChange={(_, data) => put(cell, data.value === "" ? null : toLiteral(data.value))}
              />
            </Fill>
            <RemoveButton label={words.removeCell(cell)} onClick={() => put(cell, undefined)} />
          </Row>
        </RecipeField>
      ))}
    </>
  );
}
