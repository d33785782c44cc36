import { Button, Field } from "@fluentui/react-components";
import { Edit16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { foldName, type SheetSummary } from "../../engine/index.ts";
import { RemoveButton, SmallButton } from "../controls/buttons.tsx";
import { Choice, optionsOf } from "../controls/Choice.tsx";
import { Clipped, Fill, Row, Stack } from "../controls/layout.tsx";
import { Modal } from "../controls/Modal.tsx";
import { useMaster } from "../master/context.ts";
import { ColumnSelect } from "../recipe/ColumnSelect.tsx";
import { entriesOf, withEntry } from "../recipe/edits.ts";
import { adopt } from "../recipe/intents.ts";
import { useSheet } from "../recipe/sheetContext.ts";
import { forget, isSetByHand, treat, treatmentOf, type Treatment } from "../recipe/treatments.ts";
import { text } from "../text.ts";

const words = text.otherSheets;

/** What becomes of each other sheet: split too, following, filtered, kept whole, or left out. */
export function SheetsDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { sheets } = useMaster();
  const { intent, recipe, entry, setIntent } = useSheet();
  const named = new Set([...recipe.sheets.map(({ name }) => name), ...(recipe.deleteSheets ?? [])]);
  const present = new Set([entry, ...sheets].map(({ name }) => foldName(name)));
  const close = (
    <Button appearance="primary" onClick={onClose}>
      {text.close}
    </Button>
  );

  return (
    <Modal title={words.title} onClose={onClose} actions={close}>
      {[...named]
        .filter((name) => !present.has(foldName(name)))
        .map((name) => (
          <Row key={name}>
            <Clipped>{text.notFound(name)}</Clipped>
            <RemoveButton label={words.forget(name)} onClick={() => setIntent(forget(intent, name))} />
          </Row>
        ))}
      {sheets
        .filter(({ name }) => foldName(name) !== foldName(entry.name))
        .map((sheet) => (
          <OtherSheet key={sheet.name} sheet={sheet} onLeave={onClose} />
        ))}
    </Modal>
  );
}

function OtherSheet({ sheet, onLeave }: { sheet: SheetSummary; onLeave: () => void }): ReactNode {
  const { intent, recipe, fixed, sending, entry, setIntent, showSheet } = useSheet();
  const { name } = sheet;
  const isRecipients = name === sending?.leftOut;
  const isByHand = isSetByHand(intent, name);
  const deciding = isByHand || !intent.autoFix ? recipe : fixed;
  const treatment = isRecipients ? "leaveOut" : treatmentOf(deciding, name);
  const { splitBy, follows } = deciding.sheets[entriesOf(deciding, name)[0] ?? -1] ?? {};

  const hasRows = sheet.kind === "worksheet";
  const possible: Record<Treatment, boolean> = {
    split: hasRows && entry.splitBy !== undefined,
    follow: false,
    cull: hasRows,
    whole: !isRecipients,
    leaveOut: true,
  };
  const options = optionsOf<Treatment | "suggested">({
    ...words.treatments,
    suggested: words.suggested,
  }).filter(([option]) =>
    option === "suggested" ? isByHand && intent.autoFix : possible[option] || option === treatment,
  );

  function choose(next: Treatment | "suggested"): void {
    setIntent(
      next === "suggested" || next === "follow" ? forget(intent, name) : treat(intent, sheet, next, entry),
    );
  }

  /** With an entry for the sheet that is the user's own. */
  function owning(): typeof intent {
    const own = adopt(intent, deciding, name);
    if (entriesOf(own.recipe, name).length > 0) return own;
    return { ...own, recipe: { ...own.recipe, sheets: [...own.recipe.sheets, { name }] } };
  }

  function splitByColumn(column: string): void {
    const own = owning();
    setIntent({
      ...own,
      recipe: withEntry(own.recipe, entriesOf(own.recipe, name)[0]!, { splitBy: column }),
    });
  }

  function edit(): void {
    setIntent(owning());
    showSheet(name);
    onLeave();
  }

  return (
    <Stack>
      <Field
        label={sheet.hidden ? text.hidden(name) : name}
        hint={follows && words.follows(follows.sheet, follows.column)}
      >
        <Row>
          <Fill>
            <Choice value={treatment} options={options} onChange={choose} />
          </Fill>
          <SmallButton
            label={words.edit(name)}
            icon={<Edit16Regular />}
            disabled={!hasRows || treatment === "leaveOut"}
            onClick={edit}
          />
        </Row>
      </Field>
      {typeof splitBy === "string" && (isByHand || splitBy !== entry.splitBy) && (
        <ColumnSelect
          label={words.keyColumn(name)}
          columns={sheet.columns}
          value={splitBy}
          onChange={({ column }) => splitByColumn(column)}
        />
      )}
    </Stack>
  );
}
