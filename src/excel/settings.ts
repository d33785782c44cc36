// The add-in's settings in the open workbook. The page holds a copy of them, and saving one saves them all.
import { call } from "./faults.ts";

/** What this page has saved with `saveSetting`. */
const savedHere = new Map<string, unknown>();

/** Fetches what co-authors have saved. Excel on Mac may refuse, or answer with the settings that it had at the start. */
export async function refreshSettings(): Promise<void> {
  const { settings } = Office.context.document;
  await call<Office.Settings>("settingsRefused", (done) => settings.refreshAsync(done)).catch(
    () => undefined,
  );
  for (const [name, value] of savedHere) settings.set(name, value);
}

/** No later refresh takes the value away. */
export async function saveSetting(name: string, value: unknown): Promise<void> {
  const { settings } = Office.context.document;
  const before: unknown = settings.get(name);
  settings.set(name, value);
  try {
    await call<void>("settingsRefused", (done) => settings.saveAsync(done));
    savedHere.set(name, value);
  } catch (error) {
    // Otherwise the page would go on as if the workbook had it.
    settings.set(name, before);
    throw error;
  }
}
