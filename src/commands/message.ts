// A command has no pane, so it speaks through a dialog: notice.tsx.
import { askInDialog } from "../excel/dialog.ts";

export interface Message {
  readonly title: string;
  readonly lines: readonly string[];
  /** The label of a button to go on with. Without it the message can only be closed. */
  readonly confirm?: string;
}

export const CONFIRMED = "confirmed";

/** Whether the user chose to go on. The message travels in the fragment, which is never sent to the server. */
export async function showMessage(message: Message): Promise<boolean> {
  const page = new URL("notice.html", location.href);
  page.hash = encodeURIComponent(JSON.stringify(message));
  return (await askInDialog(page.href)) === CONFIRMED;
}

export function messageInAddress(): Message {
  // Excel on the web adds parameters of its own to the fragment.
  return JSON.parse(decodeURIComponent(location.hash.slice(1).split("&")[0]!)) as Message;
}
