import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Condition, FieldPath } from "../../engine/index.ts";
import { AddButton, RemoveButton } from "../controls/buttons.tsx";
import { Choice, optionsOf } from "../controls/Choice.tsx";
import { Fill, Row, Stack } from "../controls/layout.tsx";
import { Notice } from "../controls/Notice.tsx";
import { useMaster } from "../master/context.ts";
import { text } from "../text.ts";
import { asGroup, asTest, fromGroup, fromTest, UNCHOSEN, type Mode } from "./conditions.ts";
import { removeAt, replaceAt } from "./edits.ts";
import { selectedVisibleRows, useSheet } from "./sheetContext.ts";
import { TestEditor } from "./TestEditor.tsx";
import { useSelectedRows } from "./useSelectedRows.ts";

const words = text.conditions;

const useStyles = makeStyles({
  nested: {
    paddingLeft: tokens.spacingHorizontalS,
    borderLeft: `2px solid ${tokens.colorBrandStroke1}`,
  },
});

interface ConditionEditorProps {
  readonly path: FieldPath;
  readonly condition: Condition | undefined;
  /** Undefined once the last test is removed. */
  readonly onChange: (condition: Condition | undefined) => void;
  /** Its name, when it stands inside another group. */
  readonly nestedAs?: string;
}

/** A group of conditions, which may hold groups in turn. */
export function ConditionEditor({ path, condition, onChange, nestedAs }: ConditionEditorProps): ReactNode {
  const styles = useStyles();
  const sheet = useSheet();
  const { live } = useMaster();
  const { mode, members, pathTo } = asGroup(condition);

  function set(nextMode: Mode, next: readonly Condition[]): void {
    const lone = !nestedAs && nextMode === "all" && next.length === 1 && asTest(next[0]!);
    onChange(next.length === 0 ? undefined : lone ? next[0] : fromGroup(nextMode, next));
  }
  const add = (member: Condition): void => set(mode, [...members, member]);
  const selecting = useSelectedRows(async () => add(await selectedVisibleRows(sheet)));
  const put = (index: number, member: Condition | undefined): void =>
    set(mode, member ? replaceAt(members, index, member) : removeAt(members, index));

  return (
    <Stack role={nestedAs && "group"} aria-label={nestedAs} className={nestedAs && styles.nested}>
      {(nestedAs || members.length > 1 || mode !== "all") && (
        <Row>
          <Fill>
            <Choice
              label={words.mode}
              value={mode}
              options={optionsOf(words.modes)}
              onChange={(next) => set(next, members)}
            />
          </Fill>
          {nestedAs && <RemoveButton label={words.removeGroup} onClick={() => onChange(undefined)} />}
        </Row>
      )}
      {members.map((member, index) => {
        const test = asTest(member);
        const label = words.condition(index + 1);
        const at = [...path, ...pathTo(index)];
        return test ? (
          <TestEditor
            key={index}
            label={label}
            path={at}
            test={test}
            onChange={(next) => put(index, fromTest(next))}
            onRemove={() => put(index, undefined)}
          />
        ) : (
          <ConditionEditor
            key={index}
            nestedAs={label}
            path={at}
            condition={member}
            onChange={(next) => put(index, next)}
          />
        );
      })}
      <Row wrap>
        <AddButton label={words.addLabel} onClick={() => add(UNCHOSEN)}>
          {words.add}
        </AddButton>
        {members.length > 0 && (
          <AddButton
            label={words.addGroupLabel}
            onClick={() => add(fromGroup(mode === "any" ? "all" : "any", [UNCHOSEN]))}
          >
            {words.addGroup}
          </AddButton>
        )}
        {live && (
          <AddButton label={words.addSelectionLabel} onClick={selecting.start}>
            {words.addSelection}
          </AddButton>
        )}
      </Row>
      <Notice intent="error">{selecting.problem}</Notice>
    </Stack>
  );
}
