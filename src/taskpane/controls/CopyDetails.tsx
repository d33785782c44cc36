import { Link, Textarea } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { details } from "../details.ts";
import { text } from "../text.ts";

const words = text.details;

/** Puts what a report of a failure needs on the clipboard, or shows it where Excel keeps the clipboard from the pane. */
export function CopyDetails(): ReactNode {
  const [isCopied, setIsCopied] = useState(false);
  const [shown, setShown] = useState<string>();

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(details());
      setIsCopied(true);
    } catch {
      setShown(details());
    }
  }

  if (shown === undefined) return <Link onClick={copy}>{isCopied ? words.copied : words.copy}</Link>;
  return (
    <Textarea
      readOnly
      autoFocus
      aria-label={words.toCopy}
      value={shown}
      onFocus={({ target }) => target.select()}
    />
  );
}
