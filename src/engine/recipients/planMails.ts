import { inField } from "../common/errors.ts";
import type { Key } from "../recipe/keys.ts";
import { legalFileName, UniqueNames } from "../recipe/names.ts";
import type { TemplateScope } from "../recipe/templates.ts";
import type { Mail } from "../recipe/types.ts";
import { addressesId, type Address } from "./addresses.ts";
import { compileMailTemplate, type Subject } from "./mailTemplate.ts";
import type { Recipient } from "./readRecipient.ts";
import type { RecipientList } from "./recipientList.ts";
import type { Secrets } from "./secrets.ts";

/** A draft, short of its attachments' bytes. */
export interface PlannedMail extends Mail {
  /** With its extension. */
  readonly fileName: string;
  readonly to: readonly Address[];
  readonly cc: readonly Address[];
  /** Their places among the job's copies. */
  readonly copies: readonly number[];
}

interface MailScope {
  readonly list: RecipientList;
  readonly secrets: Secrets;
  readonly keys: readonly Key[];
  /** One for each key. */
  readonly recipients: readonly Recipient[];
  readonly scope: TemplateScope;
}

/** Copies share a mail only if their Cc is the same too, or someone would get a copy that is not theirs. */
export function planMails(mail: Mail, { list, secrets, keys, recipients, scope }: MailScope): PlannedMail[] {
  const compile = (field: keyof Mail): ((copies: readonly Subject[]) => string) => {
    const template = inField(["mail", field], () => compileMailTemplate(mail[field], list, secrets, scope));
    return (copies) => inField(["mail", field], () => template(copies));
  };
  const [subject, body] = [compile("subject"), compile("body")];

  const groups = new Map<string, number[]>();
  recipients.forEach(({ to, cc }, i) => {
    const id = `${addressesId(to)} ${addressesId(cc)}`;
    if (to.length > 0) groups.set(id, [...(groups.get(id) ?? []), i]);
  });
  const names = new UniqueNames(legalFileName);
  return [...groups.values()].map((copies) => {
    const { to, cc } = recipients[copies[0]!]!;
    const subjects = copies.map((i) => ({ key: keys[i]!, row: recipients[i]!.row! }));
    return {
      fileName: `${names.take(to.map(({ address }) => address).join(", "))}.eml`,
      to,
      cc,
      subject: subject(subjects)
        .replace(/[\p{Cc}\u2028\u2029]+/gu, " ")
        .trim(),
      body: body(subjects),
      copies,
    };
  });
}
