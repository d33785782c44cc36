import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  makeStyles,
  tokens,
} from "@fluentui/react-components";
import { type ReactNode, useContext, useState } from "react";
import type { FieldPath } from "../../engine/index.ts";
import { Clipped, Hint, Stack } from "../controls/layout.tsx";
import { useMaster } from "../master/context.ts";
import { text } from "../text.ts";
import { useEngine } from "../useEngine.ts";
import { ConditionEditor } from "./ConditionEditor.tsx";
import { testsIn } from "./conditions.ts";
import { withEntry } from "./edits.ts";
import { FormulasSection } from "./FormulasSection.tsx";
import { LayoutSection } from "./LayoutSection.tsx";
import { OptionsSection } from "./OptionsSection.tsx";
import { OtherSheetsSection } from "./OtherSheetsSection.tsx";
import { blames, ProblemContext } from "./problems.tsx";
import { layoutOf, SheetContext, type EditedSheet } from "./sheetContext.ts";
import { SheetField } from "./SheetField.tsx";
import { SplitField } from "./SplitField.tsx";
import type { Workspace } from "./useWorkspace.ts";

const useStyles = makeStyles({
  sections: {
    marginInline: `calc(-1 * ${tokens.spacingHorizontalM})`,
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  section: { borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  header: {
    minHeight: "34px",
    columnGap: tokens.spacingHorizontalXXS,
    paddingInlineStart: tokens.spacingHorizontalS,
  },
  summary: { maxWidth: "30%", overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" },
  panel: { paddingBlock: `${tokens.spacingVerticalXXS} ${tokens.spacingVerticalM}` },
});

interface Section {
  readonly title: string;
  /** What is set in it, for when it is closed. */
  readonly summary: string | false | undefined;
  readonly fields: readonly FieldPath[];
  readonly content: ReactNode;
}

/** The sheet and the split in plain view, and everything else that a recipe can say in sections under them. */
export function RecipeEditor({ workspace }: { workspace: Workspace }): ReactNode {
  const styles = useStyles();
  const { sheets } = useMaster();
  const problem = useContext(ProblemContext);
  const { recipe, index, setRecipe, showSheet } = workspace;
  const entry = recipe.sheets[index]!;
  const layout = layoutOf(entry);
  const { value: found } = useEngine("inspectSheet", [layout]);

  const sheet: EditedSheet = {
    recipe,
    entry,
    layout,
    path: ["sheets", index],
    summary: found?.name === entry.name ? found : sheets.find(({ name }) => name === entry.name),
    change: (patch) => setRecipe(withEntry(recipe, index, patch)),
    setRecipe,
  };
  const sections = sectionsFor(sheet, sheets.length, showSheet);

  // A section opens when a fault turns up in it.
  const [open, setOpen] = useState<string[]>([]);
  const faulty = sections.find(({ fields }) => fields.some((field) => blames(problem, field)))?.title;
  if (faulty && !open.includes(faulty)) setOpen([...open, faulty]);

  return (
    <SheetContext value={sheet}>
      <SheetField onShow={showSheet} />
      <SplitField />
      <Accordion<string>
        multiple
        collapsible
        className={styles.sections}
        openItems={open}
        onToggle={(_, { openItems }) => setOpen(openItems)}
      >
        {sections.map(({ title, summary, content }) => (
          <AccordionItem key={title} value={title} className={styles.section}>
            <AccordionHeader button={{ className: styles.header }}>
              <Clipped>{title}</Clipped>
              {summary && (
                <span className={styles.summary}>
                  <Hint>{summary}</Hint>
                </span>
              )}
            </AccordionHeader>
            <AccordionPanel>
              <Stack className={styles.panel} tabIndex={-1} data-keeps-focus>
                {content}
              </Stack>
            </AccordionPanel>
          </AccordionItem>
        ))}
      </Accordion>
    </SheetContext>
  );
}

function sectionsFor(sheet: EditedSheet, sheetCount: number, showSheet: (name: string) => void): Section[] {
  const { recipe, entry, path, change } = sheet;
  const own = (...fields: string[]): FieldPath[] => fields.map((field) => [...path, field]);
  const othersChanged = recipe.sheets.length - 1 + (recipe.deleteSheets?.length ?? 0);
  const optionsSet = [
    recipe.fileName,
    entry.rename,
    entry.cells,
    recipe.lostReferences,
    recipe.flatten,
  ].filter(Boolean).length;

  const otherSheets: Section = {
    title: text.otherSheets.title,
    summary: othersChanged > 0 && text.changed(othersChanged),
    fields: [["deleteSheets"]],
    content: <OtherSheetsSection onShow={showSheet} />,
  };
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
    ...(sheetCount > 1 || othersChanged > 0 ? [otherSheets] : []),
    {
      title: text.options.title,
      summary: optionsSet > 0 && text.changed(optionsSet),
      fields: [["fileName"], ...own("rename", "cells")],
      content: <OptionsSection />,
    },
  ];
}
