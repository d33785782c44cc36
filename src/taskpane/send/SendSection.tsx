import { Checkbox } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Recipe } from "../../engine/index.ts";
import { Choice, optionsOf } from "../controls/Choice.tsx";
import { Hint } from "../controls/layout.tsx";
import { Notice } from "../controls/Notice.tsx";
import { useMaster } from "../master/context.ts";
import { patched } from "../recipe/edits.ts";
import { RecipeField } from "../recipe/problems.tsx";
import { useSheet } from "../recipe/sheetContext.ts";
import { text } from "../text.ts";
import { useEngine } from "../useEngine.ts";
import { Deliveries } from "./Deliveries.tsx";
import { Locking } from "./Locking.tsx";
import { MailFields } from "./MailFields.tsx";
import { RecipientsFields } from "./RecipientsFields.tsx";

const words = text.send;

type PasswordSource = keyof typeof words.passwords.options;

/** The one optional step between a split and its readers: locking, passwords and mail drafts. */
export function SendSection(): ReactNode {
  const { host } = useMaster();
  const { intent, recipe, entry, setRecipe } = useSheet();
  const { recipients, passwords, mail } = recipe;
  const hasOwnFiles =
    recipe.output !== "sheets" && recipe.sheets.some(({ splitBy }) => splitBy !== undefined);
  const found = useEngine("findRecipients", hasOwnFiles && !recipients ? [intent] : null);
  const source: PasswordSource = typeof passwords === "object" ? "column" : (passwords ?? "none");
  const canAddress = recipients !== undefined || (hasOwnFiles && !found.pending);

  /** The recipients are there for as long as something needs them. */
  function change(patch: Pick<Recipe, "passwords" | "mail">): void {
    const next = patched(recipe, patch);
    const unchosen = {
      sheet: entry.name,
      key: typeof entry.splitBy === "string" ? entry.splitBy : "",
      to: "",
    };
    const isNeeded = next.mail !== undefined || typeof next.passwords === "object";
    setRecipe(patched(next, { recipients: isNeeded ? (recipients ?? found.value ?? unchosen) : undefined }));
  }

  return (
    <>
      <Locking />
      <RecipeField
        label={words.passwords.label}
        hint={source === "random" ? words.passwords.randomHint : undefined}
        path={source === "column" ? undefined : ["passwords"]}
      >
        <Choice
          value={source}
          options={optionsOf(words.passwords.options).filter(([option]) => option !== "column" || canAddress)}
          onChange={(chosen) =>
            change({
              passwords: ({ none: undefined, random: "random", column: { column: "" } } as const)[chosen],
            })
          }
        />
      </RecipeField>
      <Checkbox
        label={words.mail.label}
        checked={mail !== undefined}
        disabled={!canAddress}
        onChange={(_, { checked }) =>
          change({
            mail: checked ? { subject: words.mail.firstSubject, body: words.mail.firstBody } : undefined,
          })
        }
      />
      {!hasOwnFiles && <Hint>{words.mail.needsSplit}</Hint>}
      {recipients && <RecipientsFields recipients={recipients} />}
      {recipients && <Deliveries />}
      {mail && <MailFields mail={mail} />}
      <Notice intent="info">{!host.canDownload && (passwords ?? mail) && words.mail.needsBrowser}</Notice>
    </>
  );
}
