// A recipe's `recipients`, `passwords` and `mail`, as far as they can be settled before a copy is written.
import { CopyCullError } from "../common/errors.ts";
import { Findings } from "../findings/findings.ts";
import type { Workbook } from "../master/workbook.ts";
import type { CopyPlan } from "../plan/copyPlan.ts";
import type { PlanScope } from "../plan/planCopies.ts";
import type { Selection, SelectionScope } from "../plan/selection.ts";
import type { Key } from "../recipe/keys.ts";
import type { Recipe } from "../recipe/types.ts";
import { planMails, type PlannedMail } from "./planMails.ts";
import { compareRecipients, readRecipient, type Recipient } from "./readRecipient.ts";
import { locateRecipients, rowsByKey } from "./recipientList.ts";
import { findRepeatedPasswords } from "./passwordsInCells.ts";
import { DiscreetFindings, Secrets } from "./secrets.ts";
import { withholdList } from "./withholdList.ts";

/** How a job's copies are protected, and who gets them. */
export interface Sending {
  readonly passwords: Recipe["passwords"];
  /** One for each copy, if the recipe has `recipients`. */
  readonly recipients: readonly Recipient[] | undefined;
  /** Undefined unless the recipe has `mail`. */
  readonly mails: readonly PlannedMail[] | undefined;
}

/** What the planner has made of the recipe's entries. */
export interface Selected extends Omit<SelectionScope, "findings"> {
  readonly selections: readonly Selection[];
  readonly keys: readonly (Key | null)[];
  readonly scope: PlanScope;
}

/** Planning to send begins before the planner, whose recipe and findings it decides, and ends after it. */
export interface SendingPlanner {
  readonly recipe: Recipe;
  readonly findings: Findings;
  finish(selected: Selected): Promise<{ sending: Sending; withoutPasswords(plan: CopyPlan): CopyPlan }>;
}

export async function beginSending(
  workbook: Workbook,
  recipe: Recipe,
  staysMaster: boolean = false,
): Promise<SendingPlanner> {
  refuseContradictions(recipe, staysMaster);
  const { passwords } = recipe;
  const list = await locateRecipients(workbook, recipe);
  const secrets = list && new Secrets(list);
  const findings = secrets ? new DiscreetFindings(secrets) : new Findings();
  if (workbook.password !== null && !passwords && !staysMaster) findings.add("passwordLost", {});

  async function finish({ selections, scope, ...selected }: Selected): ReturnType<SendingPlanner["finish"]> {
    const unchanged = (plan: CopyPlan): CopyPlan => plan;
    if (!list || !secrets)
      return { sending: { passwords, recipients: undefined, mails: undefined }, withoutPasswords: unchanged };
    const keys = selected.keys as readonly Key[];
    const rows = rowsByKey(list, keys, selections, selected);
    const recipients = keys.map((key, i) => readRecipient(list, recipe.recipients!, key, rows[i]!, findings));
    compareRecipients(keys, recipients, findings);
    const mails = recipe.mail && planMails(recipe.mail, { list, secrets, keys, recipients, scope });
    const sheets = workbook.sheets.filter((sheet) => !scope.deleted.has(sheet));
    return {
      sending: { passwords, recipients, mails },
      withoutPasswords: list.password
        ? await findRepeatedPasswords(list, secrets, { sheets, selections, findings })
        : unchanged,
    };
  }
  return { recipe: list ? withholdList(recipe, list, findings) : recipe, findings, finish };
}

function refuseContradictions(
  { sheets, output, recipients, passwords, mail }: Recipe,
  staysMaster: boolean,
): void {
  const refuse = (field: string, message: string): never => {
    throw new CopyCullError(message, [field]);
  };
  const isPerKey = (recipients ?? mail) !== undefined || typeof passwords === "object";
  if (staysMaster && (isPerKey || passwords))
    refuse(
      passwords ? "passwords" : "recipients",
      "What takes the master's place keeps the master's password, and is sent to nobody. Write a copy, or take the recipe's passwords, recipients and mail out.",
    );
  if (!isPerKey) return;
  if (output === "sheets")
    refuse(
      "output",
      "One workbook with a sheet for each holds everyone's rows, so it cannot have recipients, mail or a column of passwords. Make a file for each, or take those out. A random password works.",
    );
  if (!recipients)
    refuse(
      mail ? "mail" : "passwords",
      `The recipe's ${mail ? '"mail"' : 'column of "passwords"'} needs "recipients": the sheet and the columns that say who gets which copy.`,
    );
  if (sheets.every(({ splitBy }) => splitBy === undefined))
    refuse(
      "recipients",
      "Recipients are found by the value that each copy is for, and no sheet is split. Split a sheet, or take the recipients out.",
    );
}
