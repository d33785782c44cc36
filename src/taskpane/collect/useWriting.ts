import { CopyCullError } from "../../engine/index.ts";
import { savedMemory, saveMemory } from "../../excel/savedMemory.ts";
import { engine } from "../../worker/client.ts";
import type { Picked, Standing } from "../../worker/collect.ts";
import { useMaster } from "../master/context.ts";
import { words } from "../text/collect.ts";
import { type SheetEdits, useSheetEdits } from "../useSheetEdits.tsx";
import { offerWorkbook } from "./offerWorkbook.ts";

export interface Outcome extends Standing {
  readonly message: string;
  /** What went wrong once the cells were written. */
  readonly warning?: string;
}

interface Writing extends Omit<SheetEdits, "edit"> {
  /** `amount` says what is taken, if anything is. */
  readonly write: (picked: Picked, amount: string | undefined) => Promise<Outcome>;
}

/** Writes what the user took, and what the master is to remember: into the open workbook, or else into a new file. */
export function useWriting(): Writing {
  const master = useMaster();
  const { edit, ...shown } = useSheetEdits();

  async function intoWorkbook(picked: Picked, amount: string | undefined): Promise<Outcome> {
    const { edits, memory, ...standing } = await engine.collectedEdits(picked, savedMemory());
    const leavesNotes = !master.host.canAddNotes && edits.some(({ notes }) => notes?.length);
    const possible = leavesNotes ? edits.map((each) => ({ ...each, notes: [] })) : edits;
    const afterword = edits.length > 0 && (await edit(possible));
    const sentences = [
      amount ? words.written(amount) : words.noCellChanged,
      !amount && memory && words.remembered,
      leavesNotes && words.notesLeft,
      afterword,
    ];
    const outcome = { ...standing, message: sentences.filter(Boolean).join(" ") };
    // Only now, or a write that failed would count as collected.
    try {
      if (memory) await saveMemory(memory);
    } catch {
      if (edits.length === 0) throw new CopyCullError(words.cannotRemember);
      return { ...outcome, warning: words.notRemembered };
    }
    return outcome;
  }

  async function intoFile(picked: Picked): Promise<Outcome> {
    const { file, ...standing } = await engine.collectedFile(picked);
    const offered = await offerWorkbook(master.host, file, words.fileName(master.name, master.extension));
    await master.goOnWith(file);
    return { ...standing, message: `${offered} ${words.goesOn}` };
  }

  async function write(picked: Picked, amount: string | undefined): Promise<Outcome> {
    // The engine then checks each cell against the workbook as it is now.
    await master.readAgain();
    return master.live ? intoWorkbook(picked, amount) : intoFile(picked);
  }
  return { ...shown, write };
}
