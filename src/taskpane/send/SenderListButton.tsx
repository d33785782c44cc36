import { Button } from "@fluentui/react-components";
import { Key20Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { Hint } from "../controls/layout.tsx";
import { useMaster } from "../master/context.ts";
import { text } from "../text.ts";

const words = text.send.results;

interface SenderListButtonProps {
  readonly hasPasswords: boolean;
  /** The copies are held back until it is pressed. */
  readonly isAwaited: boolean;
  readonly onDownload: (fileName: string) => void;
}

/** The way to the sender's list, which is never in the ZIP. */
export function SenderListButton({ hasPasswords, isAwaited, onDownload }: SenderListButtonProps): ReactNode {
  const { name } = useMaster();
  return (
    <>
      {hasPasswords && <Hint>{words.keepList}</Hint>}
      <Button
        appearance={isAwaited ? "primary" : "secondary"}
        icon={hasPasswords ? <Key20Regular /> : undefined}
        onClick={() => onDownload(words.listName(name, hasPasswords))}
      >
        {isAwaited ? words.passwordsFirst : hasPasswords ? words.passwords : words.list}
      </Button>
    </>
  );
}
