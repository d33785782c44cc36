import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { RemoveButton } from "../controls/buttons.tsx";
import { Clipped } from "../controls/layout.tsx";
import { LongList } from "../controls/LongList.tsx";
import { words } from "../text/collect.ts";

const useStyles = makeStyles({ indent: { width: tokens.spacingHorizontalXS } });

interface FileListProps {
  readonly label: string;
  readonly items: readonly { readonly name: string; readonly remove: () => void }[];
}

/** Chosen files, each of which can be removed. */
export function FileList({ label, items }: FileListProps): ReactNode {
  const styles = useStyles();
  if (items.length === 0) return null;
  return (
    <LongList label={label} items={items} rows={5}>
      {({ name, remove }, tabIndex) => (
        <>
          <span className={styles.indent} />
          <Clipped keepEnd>{name}</Clipped>
          <RemoveButton label={words.removeFile(name)} tabIndex={tabIndex} onClick={remove} />
        </>
      )}
    </LongList>
  );
}
