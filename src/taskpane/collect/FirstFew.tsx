import { type ReactNode, useState } from "react";
import { SmallLink } from "../controls/buttons.tsx";
import { Row } from "../controls/layout.tsx";
import { words } from "../text/collect.ts";

const FIRST_SHOWN = 4;

/** The first few items, and a link that shows the rest. */
export function FirstFew({ items }: { items: readonly ReactNode[] }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  return (
    <>
      {showsAll ? items : items.slice(0, FIRST_SHOWN)}
      {items.length > FIRST_SHOWN && (
        <Row>
          <SmallLink onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? words.showFewer : words.showMore(items.length - FIRST_SHOWN)}
          </SmallLink>
        </Row>
      )}
    </>
  );
}
