import { call, ExcelFault } from "./faults.ts";
import { retried } from "./retried.ts";

const STILL_CLOSING = 12007;
const CLOSED_BY_USER = 12006;

/** What the page in the dialog says when it can take its question. */
const READY = "ready";

const canMessageChild = (): boolean => Office.context.requirements.isSetSupported("DialogApi", "1.2");

/**
 * Shows a page of this site in a dialog, hands it `question` where Excel can, and waits for its answer.
 * Undefined if the user closes it instead, or `signal` does.
 */
export async function askInDialog(
  url: string,
  question: string,
  signal: AbortSignal,
): Promise<string | undefined> {
  if (signal.aborted) return undefined;
  const dialog = await retried(
    () =>
      call<Office.Dialog>("dialogFailed", (done) =>
        Office.context.ui.displayDialogAsync(url, { width: 30, height: 35, displayInIframe: true }, done),
      ),
    ({ code }) => code === STILL_CLOSING,
  );

  const ended = new AbortController();
  return new Promise<string | undefined>((resolve, reject) => {
    function close(answer?: string): void {
      dialog.close();
      resolve(answer);
    }
    signal.addEventListener("abort", () => close(), { signal: ended.signal });
    dialog.addEventHandler(Office.EventType.DialogEventReceived, (event) => {
      if (!("error" in event) || event.error === CLOSED_BY_USER) return resolve(undefined);
      // The page did not load, and its window is still up.
      dialog.close();
      reject(new ExcelFault("dialogFailed", { code: event.error }));
    });
    dialog.addEventHandler(Office.EventType.DialogMessageReceived, (event) => {
      const answer = "message" in event ? event.message : undefined;
      if (answer !== READY) close(answer);
      else if (canMessageChild()) dialog.messageChild(question);
    });
  }).finally(() => ended.abort());
}

/** Called by the page in the dialog. `listener` is never called in an Excel without DialogApi 1.2. */
export function onQuestion(listener: (question: string) => void): void {
  // A dialog cannot always ask for requirement sets, so it looks for the method.
  Office.context.ui.addHandlerAsync?.(
    Office.EventType.DialogParentMessageReceived,
    ({ message }) => listener(message),
    () => answerDialog(READY),
  );
}

/** Called by the page in the dialog. */
export function answerDialog(answer: string): void {
  Office.context.ui.messageParent(answer);
}
