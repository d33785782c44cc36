import { makeStyles, Tab, TabList, tokens } from "@fluentui/react-components";
import { DocumentTable16Regular, Notebook16Regular } from "@fluentui/react-icons";
import { type ReactNode, useState } from "react";
import { CollectOnDemand } from "./collect/CollectOnDemand.tsx";
import { SmallButton } from "./controls/buttons.tsx";
import { Clipped, Fill, Row } from "./controls/layout.tsx";
import { Waiting } from "./controls/Waiting.tsx";
import { useMaster } from "./master/context.ts";
import { RecipesDialog } from "./recipe/RecipesDialog.tsx";
import { useWorkspace } from "./recipe/useWorkspace.ts";
import { SplitTab } from "./split/SplitTab.tsx";
import { text } from "./text.ts";

type TabName = keyof typeof text.tabs;

const useStyles = makeStyles({
  bar: {
    paddingInline: `${tokens.spacingHorizontalXXS} ${tokens.spacingHorizontalS}`,
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  file: {
    padding: `${tokens.spacingVerticalXS} ${tokens.spacingHorizontalS} ${tokens.spacingVerticalXS} ${tokens.spacingHorizontalM}`,
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground2,
  },
  panel: { flexDirection: "column", flexGrow: 1, ":not([hidden])": { display: "flex" } },
});

export function Tabs(): ReactNode {
  const styles = useStyles();
  const master = useMaster();
  const workspace = useWorkspace();
  const [tab, setTab] = useState<TabName>("split");
  // Collect has code of its own to load and questions for the engine, so it waits for its first visit.
  const [hasCollect, setHasCollect] = useState(false);
  if (tab === "collect" && !hasCollect) setHasCollect(true);
  const [showsRecipes, setShowsRecipes] = useState(false);
  if (!workspace) return <Waiting>{text.master.reading}</Waiting>;

  // The results of one file are put away when another is chosen.
  const file = master.live ? "" : master.name;
  const panels: Record<TabName, ReactNode> = {
    split: <SplitTab key={file} workspace={workspace} />,
    collect: hasCollect && (
      <CollectOnDemand key={file} shown={workspace.intent.recipe.sheets[workspace.index]!} />
    ),
  };
  const names = Object.keys(panels) as TabName[];

  return (
    <>
      {!master.live && (
        <div className={styles.file}>
          <Row>
            <DocumentTable16Regular />
            <Clipped>{`${master.name}.${master.extension}`}</Clipped>
            <SmallButton label={text.master.anotherLabel} onClick={master.chooseAnother}>
              {text.master.another}
            </SmallButton>
          </Row>
        </div>
      )}
      <div className={styles.bar}>
        <Row>
          <TabList selectedValue={tab} onTabSelect={(_, { value }) => setTab(value as TabName)}>
            {names.map((name) => (
              <Tab key={name} value={name}>
                {text.tabs[name]}
              </Tab>
            ))}
          </TabList>
          <Fill />
          {tab === "split" && (
            <SmallButton
              label={text.recipes.title}
              icon={<Notebook16Regular />}
              onClick={() => setShowsRecipes(true)}
            >
              {text.recipes.title}
            </SmallButton>
          )}
        </Row>
      </div>
      {names.map((name) => (
        <div
          key={name}
          role="tabpanel"
          aria-label={text.tabs[name]}
          hidden={name !== tab}
          className={styles.panel}
        >
          {panels[name]}
        </div>
      ))}
      {showsRecipes && <RecipesDialog workspace={workspace} onClose={() => setShowsRecipes(false)} />}
    </>
  );
}
