import { Button, Field, Input, Link, Text, Textarea } from "@fluentui/react-components";
import { ArrowDownload20Regular, ArrowUpload20Regular } from "@fluentui/react-icons";
import { type ReactNode, useState } from "react";
import { CopyCullError, type Recipe } from "../../engine/index.ts";
import { deleteRecipe, type SavedRecipe, savedRecipes, saveRecipe } from "../../excel/savedRecipes.ts";
import { engine } from "../../worker/client.ts";
import { FileButton, RemoveButton } from "../controls/buttons.tsx";
import { Confirm } from "../controls/Confirm.tsx";
import { Card, Columns, Fill, Hint, Row } from "../controls/layout.tsx";
import { Modal } from "../controls/Modal.tsx";
import { Notice } from "../controls/Notice.tsx";
import { download } from "../download.ts";
import { useMaster } from "../master/context.ts";
import { text } from "../text.ts";
import { useAction } from "../useAction.ts";
import { findUnfinished } from "./unfinished.ts";
import type { Workspace } from "./useWorkspace.ts";

const words = text.recipes;

/** Keeps recipes in the workbook, and moves them in and out as the JSON that the command line runs. */
export function RecipesDialog({
  workspace,
  onClose,
}: {
  workspace: Workspace;
  onClose: () => void;
}): ReactNode {
  const master = useMaster();
  const action = useAction();
  const [name, setName] = useState("");
  const [json, setJson] = useState<string>();
  const [isAsking, setIsAsking] = useState(false);
  /** The last recipe that was deleted or replaced, which Undo brings back. */
  const [lost, setLost] = useState<{ saved: SavedRecipe; news: string }>();
  const saved = master.live ? savedRecipes() : [];

  function load(recipe?: Recipe): void {
    workspace.load(recipe);
    onClose();
  }
  const loadJson = (file: Blob): void => action.start(async () => load(await engine.readRecipe(file)));

  /** With its fixes, so that it does the same wherever it runs. Only one that can be read back goes out. */
  async function finished(): Promise<Recipe> {
    if (findUnfinished(workspace.intent.recipe)) throw new CopyCullError(words.unfinished);
    return engine.readRecipe(new Blob([JSON.stringify(await engine.fixedRecipe(workspace.intent))]));
  }

  async function save(): Promise<void> {
    const replaced = saved.find((item) => item.name === name.trim());
    await saveRecipe({ name: name.trim(), recipe: await finished() });
    if (replaced) setLost({ saved: replaced, news: words.replaced(replaced.name) });
    else if (lost?.saved.name === name.trim()) setLost(undefined);
    setName("");
  }

  async function remove(item: SavedRecipe): Promise<void> {
    await deleteRecipe(item.name);
    setLost({ saved: item, news: words.removed(item.name) });
  }

  async function restore(item: SavedRecipe): Promise<void> {
    await saveRecipe(item);
    setLost(undefined);
  }

  async function exportJson(): Promise<void> {
    const written = `${JSON.stringify(await finished(), null, 2)}\n`;
    if (master.host.canDownload)
      download(new Blob([written], { type: "application/json" }), words.fileName(master.name));
    else setJson(written);
  }

  if (isAsking) {
    return (
      <Confirm
        title={words.startOverTitle}
        action={words.startOver}
        onConfirm={() => load()}
        onClose={() => setIsAsking(false)}
      >
        <Text>{words.startOverLoses}</Text>
      </Confirm>
    );
  }

  return (
    <Modal
      title={words.title}
      onClose={onClose}
      actions={
        <Columns>
          <Button onClick={() => setIsAsking(true)}>{words.startOver}</Button>
          <Button appearance="primary" onClick={onClose}>
            {text.close}
          </Button>
        </Columns>
      }
    >
      <Hint>{words.about}</Hint>
      {saved.length > 0 && (
        <Card label={words.saved}>
          <Text weight="semibold">{words.saved}</Text>
          {saved.map((item) => (
            <Row key={item.name}>
              <Fill>
                <Link
                  aria-label={words.use(item.name)}
                  onClick={() => loadJson(new Blob([JSON.stringify(item.recipe)]))}
                >
                  {item.name}
                </Link>
              </Fill>
              <RemoveButton
                label={words.remove(item.name)}
                onClick={() => action.start(() => remove(item))}
              />
            </Row>
          ))}
        </Card>
      )}
      {lost && (
        <Text role="status">
          {lost.news} <Link onClick={() => action.start(() => restore(lost.saved))}>{words.undo}</Link>
        </Text>
      )}
      {master.live && (
        <Field label={words.name} hint={words.nameHint}>
          <Row>
            <Fill>
              <Input
                value={name}
                onChange={(_, { value }) => setName(value)}
                onKeyDown={({ key }) => key === "Enter" && name.trim() && action.start(save)}
              />
            </Fill>
            <Button disabledFocusable={!name.trim() || action.busy} onClick={() => action.start(save)}>
              {saved.some((item) => item.name === name.trim()) ? words.replace : words.save}
            </Button>
          </Row>
        </Field>
      )}
      <Columns>
        <FileButton icon={<ArrowUpload20Regular />} accept=".json" onFiles={([file]) => loadJson(file)}>
          {words.import}
        </FileButton>
        <Button icon={<ArrowDownload20Regular />} onClick={() => action.start(exportJson)}>
          {words.export}
        </Button>
      </Columns>
      {json && (
        <Field label={words.json}>
          <Textarea readOnly autoFocus rows={6} value={json} onFocus={({ target }) => target.select()} />
        </Field>
      )}
      <Notice intent="error">{action.problem}</Notice>
    </Modal>
  );
}
