import { Eye16Regular } from "@fluentui/react-icons";
import { type ReactNode, useState } from "react";
import type { Literal, Recipe } from "../../engine/index.ts";
import type { PreviewCopy } from "../../worker/preview.ts";
import { SmallButton } from "../controls/buttons.tsx";
import { Hint, Row } from "../controls/layout.tsx";
import { LongList } from "../controls/LongList.tsx";
import { SelectAll, Tick } from "../controls/Tick.tsx";
import { text } from "../text.ts";
import { FirstRows } from "./FirstRows.tsx";

interface CopyListProps {
  readonly recipe: Recipe;
  readonly sheet: string;
  readonly copies: readonly PreviewCopy[];
  readonly ticked: ReadonlySet<PreviewCopy>;
  /** Undefined when all are ticked, so that a saved recipe also makes the copies of keys to come. */
  readonly onTick: (keys: Literal[] | undefined) => void;
}

/** Every copy that the recipe can give, to tick and to look into. */
export function CopyList({ recipe, sheet, copies, ticked, onTick }: CopyListProps): ReactNode {
  const [lookingAt, setLookingAt] = useState<PreviewCopy>();
  if (copies.length === 0) return <Hint>{text.preview.noCopies}</Hint>;

  function tick(isTicked: (copy: PreviewCopy) => boolean): void {
    onTick(copies.every(isTicked) ? undefined : copies.filter(isTicked).flatMap(({ key }) => key ?? []));
  }

  return (
    <div>
      {copies.length > 1 && (
        <Row>
          <SelectAll ticked={ticked.size} total={copies.length} onChange={(on) => tick(() => on)} />
        </Row>
      )}
      <LongList label={text.preview.title} items={copies} rows={8}>
        {(copy, tabIndex) => (
          <>
            <Tick
              label={copy.fileName}
              keepEnd
              ticked={ticked.has(copy)}
              tabIndex={tabIndex}
              onChange={(on) => tick((other) => (other === copy ? on : ticked.has(other)))}
            />
            <Hint>{text.rows(copy.rows)}</Hint>
            <SmallButton
              label={text.preview.look(copy.fileName)}
              icon={<Eye16Regular />}
              tabIndex={tabIndex}
              onClick={() => setLookingAt(copy)}
            />
          </>
        )}
      </LongList>
      {lookingAt && (
        <FirstRows recipe={recipe} sheet={sheet} copy={lookingAt} onClose={() => setLookingAt(undefined)} />
      )}
    </div>
  );
}
