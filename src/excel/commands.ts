/** Connects a `FunctionName` of the manifest to its work, and tells Excel when that has ended. */
export function defineCommand(name: string, work: () => Promise<void>): void {
  Office.actions.associate(name, (event: Office.AddinCommands.Event) => {
    void work().finally(() => event.completed());
  });
}
