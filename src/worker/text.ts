// What the worker itself has to say. The pane's words are in its own text.ts.
export const text = {
  engineStopped: "CopyCull could not load its engine. Check your connection, then close and reopen it.",
  noSheet: "This workbook has no worksheet to split.",
  noSheetInRecipe: 'This recipe works on no sheet, so the pane cannot show it. Add one to its "sheets".',
  wouldTear: (sheet: string) =>
    `On “${sheet}”, other cells stand beside the list and something wider stands under it, which shifting the list’s cells up would tear apart. Nothing was deleted. Create a copy instead, where both stay whole.`,
  masterChanged: (address: string) =>
    `The master has changed at ${address} since the comparison, so nothing was written. Go back and compare again.`,
} as const;
