import { Button } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { type EditedSheet, useSheet } from "../recipe/sheetContext.ts";
import { text } from "../text.ts";
import { CullDialog } from "./CullDialog.tsx";

/** The one action of the Split tab that changes the master, so it asks first. */
export function CullInPlace({ isOffered, disabled }: { isOffered: boolean; disabled: boolean }): ReactNode {
  const sheet = useSheet();
  // The pane follows Excel's active sheet. The dialog stays open, and with the sheet that it was opened for.
  const [asked, setAsked] = useState<EditedSheet>();
  return (
    <>
      {isOffered && (
        <Button disabledFocusable={disabled} onClick={() => setAsked(sheet)}>
          {text.inPlace.start}
        </Button>
      )}
      {asked && <CullDialog sheet={asked} onClose={() => setAsked(undefined)} />}
    </>
  );
}
