import { Eye16Regular, EyeOff16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import type { WithheldItem } from "../../engine/index.ts";
import { keepFocusNear, SmallLink } from "../controls/buttons.tsx";
import { withChange } from "../recipe/intents.ts";
import { useSheet } from "../recipe/sheetContext.ts";
import { givenToEveryone } from "../recipe/sharing.ts";
import { text } from "../text.ts";
import { FoldedLines, Line } from "./Line.tsx";

const words = text.holds;

/** What is kept from readers, and what the user has given to all of them. One click turns either into the other. */
export function Withheld(): ReactNode {
  const { intent, fixed, withheld, setIntent } = useSheet();

  function share({ sharing }: WithheldItem): void {
    if (sharing) setIntent(withChange(intent, fixed, sharing));
  }

  const given = givenToEveryone(intent.recipe).map(({ sheet, quote, without }, at) => {
    const what = words.given(sheet, quote);
    const takeBack = (): void => setIntent({ ...intent, recipe: without });
    return (
      <Line
        key={`given ${at}`}
        icon={<Eye16Regular />}
        action={link(words.undo, words.undoLabel(what), takeBack)}
      >
        {what}
      </Line>
    );
  });
  const kept = withheld.map((item, at) => (
    <Line key={at} icon={<EyeOff16Regular />}>
      {words.withheld(item)}{" "}
      {item.sharing && link(words.give, words.giveLabel(item.quote), () => share(item))}
    </Line>
  ));
  return <FoldedLines label={words.withheldTitle} lines={[...given, ...kept]} />;
}

function link(text: string, label: string, act: () => void): ReactNode {
  return (
    <SmallLink
      label={label}
      onClick={({ currentTarget }) => {
        keepFocusNear(currentTarget);
        act();
      }}
    >
      {text}
    </SmallLink>
  );
}
