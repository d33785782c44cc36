import { Input } from "@fluentui/react-components";
import { Search16Regular } from "@fluentui/react-icons";
import { type ReactNode, useMemo, useState } from "react";
import { foldText } from "../../engine/index.ts";
import { text } from "../text.ts";
import { Hint } from "./layout.tsx";

interface Search<Item> {
  readonly found: readonly Item[];
  readonly query: string;
  /** Nothing, while all the items are in view anyway. */
  readonly box: ReactNode;
}

/** A search box over a list of which `rows` show at once. `nameOf` should not change between renders. */
export function useSearch<Item>(
  label: string,
  items: readonly Item[],
  nameOf: (item: Item) => string,
  rows: number,
): Search<Item> {
  const [typed, setTyped] = useState("");
  const isLong = items.length > rows;
  const query = isLong ? foldText(typed) : "";
  const isSearching = query !== "";
  const names = useMemo(
    () => (isSearching ? items.map((item) => foldText(nameOf(item))) : []),
    [isSearching, items, nameOf],
  );
  const found = isSearching ? items.filter((_, at) => names[at]!.includes(query)) : items;
  const box = isLong && (
    <>
      <Input
        type="search"
        aria-label={label}
        placeholder={label}
        contentBefore={<Search16Regular />}
        value={typed}
        onChange={(_, { value }) => setTyped(value)}
      />
      {found.length === 0 && <Hint role="status">{text.noMatch}</Hint>}
    </>
  );
  return { found, query, box };
}
