import { createContext, useContext } from "react";
import type { Host } from "../../excel/host.ts";
import type { ReadMaster } from "./read.ts";

/** The workbook that the pane works on. */
export interface Master extends ReadMaster {
  readonly host: Host;
  /** It is the workbook open in Excel, not a file that the user chose. */
  readonly live: boolean;
  /** Brings the engine up to date with the workbook or the file. */
  readonly readAgain: () => Promise<void>;
  /** Puts a later state of a chosen file in its place, under the same name. */
  readonly goOnWith: (file: Blob) => Promise<void>;
  readonly chooseAnother: () => void;
}

export const MasterContext = createContext<Master | null>(null);

export function useMaster(): Master {
  return useContext(MasterContext)!;
}
