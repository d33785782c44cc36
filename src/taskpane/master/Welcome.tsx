import { Button, makeStyles, Text, tokens } from "@fluentui/react-components";
import { FolderOpen20Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { type Host, lacksOfficeJs } from "../../excel/host.ts";
import { FileButton } from "../controls/buttons.tsx";
import { Heading, Hint, Screen, Stack } from "../controls/layout.tsx";
import { Notice } from "../controls/Notice.tsx";
import { carriedRecipe } from "../launch.ts";
import { text } from "../text.ts";
import { fetchSample, type Source } from "./read.ts";

const useStyles = makeStyles({
  hero: { justifyItems: "center", textAlign: "center", paddingBlock: `48px ${tokens.spacingVerticalM}` },
  centred: { textAlign: "center" },
});

interface WelcomeProps {
  readonly host: Host;
  readonly problem: string | undefined;
  readonly onOpen: (find: () => Source | Promise<Source>) => void;
  readonly onBack: (() => void) | undefined;
}

/** Asks for a workbook: outside Excel, or when Excel will not give its own. */
export function Welcome({ host, problem, onOpen, onBack }: WelcomeProps): ReactNode {
  const styles = useStyles();
  return (
    <Screen>
      <Stack className={styles.hero}>
        <img src="assets/icon.svg" alt="" width={64} height={64} />
        <Heading>{text.master.headline}</Heading>
        <Text align="center">{text.master.pitch}</Text>
      </Stack>
      <Notice intent="error">{problem}</Notice>
      <Notice intent="warning">{lacksOfficeJs() && text.master.noOfficeJs}</Notice>
      <Notice intent="info">{host.app !== "browser" && !host.canRead && text.master.oldExcel}</Notice>
      <Notice intent="info">{carriedRecipe && text.master.recipeWaiting}</Notice>
      <Stack>
        {host.canRead && (
          <Button appearance="primary" onClick={() => onOpen(() => "excel")}>
            {text.master.useOpen}
          </Button>
        )}
        <FileButton
          appearance={host.canRead ? "secondary" : "primary"}
          icon={<FolderOpen20Regular />}
          accept=".xlsx,.xlsm,.xltx,.xltm"
          onFiles={([file]) => onOpen(() => file)}
        >
          {text.master.choose}
        </FileButton>
        <Button onClick={() => onOpen(fetchSample)}>{text.master.sample}</Button>
        {onBack && (
          <Button appearance="subtle" onClick={onBack}>
            {text.back}
          </Button>
        )}
      </Stack>
      <Stack className={styles.centred}>
        <Hint>{text.master.privacy}</Hint>
      </Stack>
    </Screen>
  );
}
