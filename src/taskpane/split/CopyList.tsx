import { Eye16Filled, Eye16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import type { PreviewCopy } from "../../worker/preview.ts";
import { SmallButton } from "../controls/buttons.tsx";
import { Clipped, Hint, Row } from "../controls/layout.tsx";
import { TickList } from "../controls/TickList.tsx";
import { useSheet } from "../recipe/sheetContext.ts";
import { text } from "../text.ts";
import { withTicks } from "./ticks.ts";

const words = text.preview;

interface CopyListProps {
  readonly copies: readonly PreviewCopy[];
  readonly ticked: ReadonlySet<PreviewCopy>;
  /** The one whose cells are in view. */
  readonly viewed: PreviewCopy | undefined;
  readonly onView: (copy: PreviewCopy) => void;
}

/** File names are alike but for the key, which a narrow pane would cut off. */
export function copyName({ key, fileName }: Pick<PreviewCopy, "key" | "fileName">): string {
  return key ?? fileName;
}

/** Every copy that the recipe can give, to tick and to look into. */
export function CopyList({ copies, ticked, viewed, onView }: CopyListProps): ReactNode {
  const { recipe, setRecipe } = useSheet();
  if (copies.length === 0) return <Hint>{words.noCopies}</Hint>;

  function tick(these: readonly PreviewCopy[], on: boolean): void {
    const changed = new Set(these);
    const wasTicked = (copy: PreviewCopy): boolean => ticked.has(copy);
    setRecipe(withTicks(recipe, copies, (copy) => (changed.has(copy) ? on : wasTicked(copy)), wasTicked));
  }

  const details = (copy: PreviewCopy, tabIndex?: number): ReactNode => (
    <>
      <Hint>{text.rows(copy.rows)}</Hint>
      <SmallButton
        label={words.look(copy.fileName)}
        icon={copy === viewed ? <Eye16Filled /> : <Eye16Regular />}
        tabIndex={tabIndex}
        onClick={() => onView(copy)}
      />
    </>
  );

  // Without a split there is one copy, and nothing to choose.
  if (copies[0]!.key === null) {
    return (
      <Row>
        <Clipped keepEnd>{copies[0]!.fileName}</Clipped>
        {details(copies[0]!)}
      </Row>
    );
  }
  return (
    <TickList
      label={words.title}
      isTitled
      searchLabel={words.search}
      items={copies}
      rows={8}
      nameOf={copyName}
      isTicked={(copy) => ticked.has(copy)}
      onTick={tick}
    >
      {details}
    </TickList>
  );
}
