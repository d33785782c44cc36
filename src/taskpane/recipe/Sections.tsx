import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  accordionItemClassNames,
  AccordionPanel,
  makeStyles,
  mergeClasses,
  tokens,
} from "@fluentui/react-components";
import { type ReactNode, useContext, useState } from "react";
import type { FieldPath } from "../../engine/index.ts";
import { Clipped, Hint, Stack } from "../controls/layout.tsx";
import { blames, ProblemContext } from "./problems.tsx";

const useStyles = makeStyles({
  sections: {
    marginInline: `calc(-1 * ${tokens.spacingHorizontalM})`,
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  section: { borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  inner: { ":last-child": { borderBottom: "none" } },
  header: {
    minHeight: "34px",
    columnGap: tokens.spacingHorizontalXXS,
    paddingInlineStart: tokens.spacingHorizontalS,
  },
  indented: { paddingInlineStart: tokens.spacingHorizontalXL },
  summary: { maxWidth: "30%", overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" },
  panel: { paddingBlock: `${tokens.spacingVerticalXXS} ${tokens.spacingVerticalM}` },
});

export type Section = {
  readonly title: string;
  /** What is set in it, for when it is closed. */
  readonly summary: string | false | undefined;
} & (
  | { readonly fields: readonly FieldPath[]; readonly content: ReactNode }
  | { readonly inner: readonly Section[] }
);

const fieldsOf = (section: Section): readonly FieldPath[] =>
  "inner" in section ? section.inner.flatMap(fieldsOf) : section.fields;

/** A section near the footer would open out of sight. It has its full height once it has unfolded. */
function reveal(section: Element | null): void {
  requestAnimationFrame(async () => {
    await Promise.allSettled(section?.getAnimations({ subtree: true }).map(({ finished }) => finished) ?? []);
    section?.scrollIntoView({ block: "nearest" });
  });
}

/** Parts of the editor that stay closed until they are wanted, or until a fault turns up in one of their fields. */
export function Sections({
  sections,
  isInner,
}: {
  sections: readonly Section[];
  isInner?: boolean;
}): ReactNode {
  const styles = useStyles();
  const problem = useContext(ProblemContext);
  const [open, setOpen] = useState<string[]>([]);
  const faulty = sections.find((section) => fieldsOf(section).some((field) => blames(problem, field)))?.title;
  if (faulty && !open.includes(faulty)) setOpen([...open, faulty]);

  return (
    <Accordion<string>
      multiple
      collapsible
      className={styles.sections}
      openItems={open}
      onToggle={({ currentTarget }, { openItems }) => {
        setOpen(openItems);
        if (openItems.length > open.length) reveal(currentTarget.closest(`.${accordionItemClassNames.root}`));
      }}
    >
      {sections.map((section) => (
        <AccordionItem
          key={section.title}
          value={section.title}
          className={mergeClasses(styles.section, isInner && styles.inner)}
        >
          <AccordionHeader button={{ className: mergeClasses(styles.header, isInner && styles.indented) }}>
            <Clipped>{section.title}</Clipped>
            {section.summary && (
              <span className={styles.summary}>
                <Hint>{section.summary}</Hint>
              </span>
            )}
          </AccordionHeader>
          <AccordionPanel>
            {"inner" in section ? (
              <Sections sections={section.inner} isInner />
            ) : (
              <Stack className={styles.panel} tabIndex={-1} data-keeps-focus>
                {section.content}
              </Stack>
            )}
          </AccordionPanel>
        </AccordionItem>
      ))}
    </Accordion>
  );
}
