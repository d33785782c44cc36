// A command has no pane, so it speaks through a dialog: notice.tsx.
import { askInDialog } from "../excel/dialog.ts";
import { text } from "../taskpane/text.ts";

export interface Message {
  readonly title: string;
  readonly lines: readonly string[];
  /** The label of a button to go on with. Without it the message can only be closed. */
  readonly confirm?: string;
  /** Going on may disclose data, so the main button is Cancel. */
  readonly isRisky?: boolean;
}

export const CONFIRMED = "confirmed";

// Excel may drop a longer fragment.
const LONGEST_FRAGMENT = 1_500;

/** Stands for a message that has not arrived, and so has nothing to confirm. */
export const MISSING: Message = { title: text.product, lines: [text.visibleRows.noMessage] };

/**
 * Whether the user chose to go on. The dialog is sent the message once it is up. For an Excel that cannot do that,
 * a short one is also in the address's fragment, which is never sent to the server.
 */
export async function showMessage(message: Message, signal: AbortSignal): Promise<boolean> {
  const json = JSON.stringify(message);
  const page = new URL("notice.html", location.href);
  const fragment = encodeURIComponent(json);
  if (fragment.length <= LONGEST_FRAGMENT) page.hash = fragment;
  return (await askInDialog(page.href, json, signal)) === CONFIRMED;
}

export function messageInAddress(): Message | undefined {
  try {
    // Excel on the web adds parameters of its own to the fragment.
    return parseMessage(decodeURIComponent(location.hash.slice(1).split("&")[0]!));
  } catch {
    return undefined;
  }
}

/** Undefined for one that was cut short or altered on the way. */
export function parseMessage(json: string): Message | undefined {
  try {
    const { title, lines, confirm, isRisky } = JSON.parse(json) as Message;
    return [title, confirm ?? "", ...lines].every((part) => typeof part === "string")
      ? { title, lines: [...lines], confirm, isRisky: Boolean(isRisky) }
      : undefined;
  } catch {
    return undefined;
  }
}
