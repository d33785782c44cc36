import { call } from "./faults.ts";

/** Shows a page of this site in a dialog until it answers. Undefined if the user closes it instead. */
export async function askInDialog(url: string): Promise<string | undefined> {
  const dialog = await call<Office.Dialog>("other", (done) =>
    Office.context.ui.displayDialogAsync(url, { width: 30, height: 35, displayInIframe: true }, done),
  );
  return new Promise((resolve) => {
    dialog.addEventHandler(Office.EventType.DialogEventReceived, () => resolve(undefined));
    dialog.addEventHandler(Office.EventType.DialogMessageReceived, (event) => {
      dialog.close();
      resolve("message" in event ? event.message : undefined);
    });
  });
}

/** Called by the page in the dialog. */
export function answerDialog(answer: string): void {
  Office.context.ui.messageParent(answer);
}
