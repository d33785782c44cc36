// Excel ends a command after five minutes, which would leave its dialog up with nobody to answer.
const TIME_ALLOWED_MS = 285_000;

/** Connects a `FunctionName` of the manifest to its work, and tells Excel when that has ended. */
export function defineCommand(name: string, work: (timeIsUp: AbortSignal) => Promise<void>): void {
  Office.actions.associate(name, (event: Office.AddinCommands.Event) => {
    const time = new AbortController();
    const timer = setTimeout(() => time.abort(), TIME_ALLOWED_MS);
    work(time.signal)
      // Not even a dialog could tell of it.
      .catch(console.error)
      .finally(() => {
        clearTimeout(timer);
        event.completed();
      });
  });
}
