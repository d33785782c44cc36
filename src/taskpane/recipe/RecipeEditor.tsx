import type { ReactNode } from "react";
import type { FieldPath } from "../../engine/index.ts";
import { Hint } from "../controls/layout.tsx";
import { Holds } from "../holds/Holds.tsx";
import { OutputSection } from "../send/OutputSection.tsx";
import { SendSection } from "../send/SendSection.tsx";
import { text } from "../text.ts";
import { ColumnsSection } from "./ColumnsSection.tsx";
import { ConditionEditor } from "./ConditionEditor.tsx";
import { testsIn } from "./conditions.ts";
import { ContentsSection } from "./ContentsSection.tsx";
import { FormulasSection } from "./FormulasSection.tsx";
import { LayoutSection } from "./LayoutSection.tsx";
import { NamesSection } from "./NamesSection.tsx";
import { Sections, type Section } from "./Sections.tsx";
import { useSheet, type EditedSheet } from "./sheetContext.ts";
import { SheetField } from "./SheetField.tsx";
import { SplitField } from "./SplitField.tsx";

/** The sheet, the split and what a copy holds in plain view, and all else that a recipe can say in sections. */
export function RecipeEditor(): ReactNode {
  return (
    <>
      <SheetField />
      <SplitField />
      <Holds />
      <Sections sections={sectionsFor(useSheet())} />
    </>
  );
}

function sectionsFor({ recipe, entry, path, change }: EditedSheet): Section[] {
  const own = (...fields: string[]): FieldPath[] => fields.map((field) => [...path, field]);
  const changed = (...values: unknown[]): string | false => {
    const count = values.filter(Boolean).length;
    return count > 0 && text.changed(count);
  };

  const more: Section[] = [
    {
      title: text.keptColumns.title,
      summary: entry.dropColumns && text.keptColumns.summary(entry.dropColumns.length),
      fields: own("dropColumns"),
      content: <ColumnsSection />,
    },
    {
      title: text.layout.title,
      summary: entry.protectedRows && text.layout.summary(entry.protectedRows),
      fields: own("headerRow", "firstRow", "lastRow", "protectedRows"),
      content: <LayoutSection />,
    },
    {
      title: text.formulas.title,
      summary: entry.formulas && text.formulas.summary(entry.formulas.length),
      fields: own("formulas"),
      content: <FormulasSection />,
    },
    {
      title: text.names.title,
      summary: changed(recipe.fileName, entry.rename, entry.cells),
      fields: [["fileName"], ...own("rename", "cells")],
      content: <NamesSection />,
    },
    {
      title: text.send.output.title,
      summary: recipe.output === "sheets" && text.send.output.summary,
      fields: [["output"]],
      content: <OutputSection />,
    },
    {
      title: text.contents.title,
      summary: changed(
        recipe.leaveOut,
        recipe.lostReferences,
        recipe.redact,
        recipe.keySheets,
        recipe.flatten,
      ),
      fields: [],
      content: <ContentsSection />,
    },
  ];
  return [
    {
      title: text.conditions.title,
      summary: entry.keep && text.conditions.summary(testsIn(entry.keep).length),
      fields: own("keep"),
      content: (
        <>
          {!entry.keep && <Hint>{text.conditions.empty}</Hint>}
          <ConditionEditor
            path={[...path, "keep"]}
            condition={entry.keep}
            onChange={(keep) => change({ keep })}
          />
        </>
      ),
    },
    {
      title: text.send.title,
      summary: changed(entry.editable, recipe.passwords, recipe.mail),
      fields: [["recipients"], ["passwords"], ["mail"], ...own("editable")],
      content: <SendSection />,
    },
    { title: text.moreOptions, summary: changed(...more.map(({ summary }) => summary)), inner: more },
  ];
}
