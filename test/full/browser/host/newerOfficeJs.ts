/**
 * The office.js of npm is older than notes and undo groups. This adds them by their documented shape, under names of
 * the stand-in's own. It is sent to the browser as text.
 */
export function newerOfficeJs(): void {
  function extend(): void {
    if (typeof Excel === "undefined" || !Excel.Worksheet) return;
    const { BatchApiHelper } = OfficeExtension as unknown as {
      BatchApiHelper: { invokeMethod(...args: unknown[]): void };
    };
    Object.defineProperty(Excel.Worksheet.prototype, "notes", {
      get() {
        const send = (name: string, ...args: string[]) =>
          BatchApiHelper.invokeMethod(this, name, 0, args, 0, 0);
        return {
          add: (address: string, text: string) => send("AddNote", address, text),
          getItem: (address: string) => ({
            set content(text: string) {
              send("SetNote", address, text);
            },
          }),
        };
      },
    });

    const plain = Excel.run as (...args: unknown[]) => Promise<unknown>;
    async function run(options: Excel.RunOptions, ...rest: unknown[]): Promise<unknown> {
      if (!options.mergeUndoGroup) return plain(options, ...rest);
      await window.askExcel({ call: "undoGroup", isOpen: true });
      return plain(options, ...rest).finally(() => window.askExcel({ call: "undoGroup", isOpen: false }));
    }
    Object.assign(Excel, { run });
  }
  addEventListener("DOMContentLoaded", () => typeof Office !== "undefined" && Office.onReady(extend));
}
