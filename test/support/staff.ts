import { buildWorkbook, type Value } from "./build.ts";

/** Design has the master's rows 2 and 4, Sales 3 and 6, and Legal 5. */
export const STAFF = [
  ["E101", "Ada Quill", "Design", 51_000],
  ["E102", "Ben Marsh", "Sales", 47_000],
  ["E103", "Cleo Vance", "Design", 58_000],
  ["E104", "Dev Okafor", "Legal", 66_000],
  ["E105", "Eva Lind", "Sales", 49_000],
];

const RAISE_RULE =
  '<dataValidations count="1"><dataValidation type="decimal" allowBlank="1" showErrorMessage="1" sqref="E2:E50">' +
  "<formula1>0</formula1><formula2>0.1</formula2></dataValidation></dataValidations>";

/** A list for a pay round, whose column E takes a raise between 0 and 0.1. */
export function staffList(rows: Value[][] = STAFF): Uint8Array {
  const header = ["Staff ID", "Name", "Team", "Salary", "Raise", "Comment"];
  return buildWorkbook({ Staff: { rows: [header, ...rows], after: RAISE_RULE } });
}
