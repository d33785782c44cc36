import { CopyCullError } from "../common/errors.ts";
import { quoted, suggestion } from "../common/wording.ts";
import { letteredColumn } from "../layout/headers.ts";
import { ColumnReader } from "../master/columnReader.ts";
import type { Key } from "../recipe/keys.ts";
import { compileTemplate, type TemplateScope } from "../recipe/templates.ts";
import type { RecipientList } from "./recipientList.ts";
import type { Secrets } from "./secrets.ts";

/** One of a mail's copies, with its row of the recipients' list. */
export interface Subject {
  readonly key: Key;
  readonly row: number;
}

/** A placeholder that differs between the copies gives each of its values: "North, South". */
export type MailTemplate = (copies: readonly Subject[]) => string;

const BUILT_IN = /^\{(workbook|(key|date)(:.+)?)\}$/s;

export function compileMailTemplate(
  template: string,
  list: RecipientList,
  secrets: Secrets,
  scope: TemplateScope,
): MailTemplate {
  const pieces = template.split(/(\{\{|\}\}|\{[^{}]*\})/).map((piece, i): ((copy: Subject) => string) => {
    if (i % 2 === 1 && piece !== "{{" && piece !== "}}" && !BUILT_IN.test(piece))
      return fromColumn(piece, list, secrets);
    const fill = compileTemplate(piece, scope);
    return ({ key }) => fill(key);
  });
  return (copies) =>
    pieces.map((piece) => [...new Set(copies.map(piece))].filter(Boolean).join(", ")).join("");
}

function fromColumn(written: string, list: RecipientList, secrets: Secrets): (copy: Subject) => string {
  const { sheet, layout, password } = list;
  const header = written.slice(1, -1);
  if (!letteredColumn(header) && layout.headers.matches(header).length === 0) {
    const columns = layout.headers.list.filter(({ column }) => column !== password?.column);
    const known = ["key", "workbook", "date", ...columns.map(({ names }) => names[0]!)].map(
      (name) => `{${name}}`,
    );
    throw new CopyCullError(
      `${quoted(written)} is no placeholder, and no column of sheet ${quoted(sheet.name)}.${suggestion(written, known, "placeholders")}`,
    );
  }
  const reader = new ColumnReader(sheet, layout.headers.find(header));
  const leak = (): CopyCullError =>
    new CopyCullError(
      `${quoted(written)} would put a password into the mail that carries the copy. Take it out, and tell the passwords some other way.`,
    );
  if (reader.column === password?.column) throw leak();
  return ({ row }) => {
    const text = reader.text(row);
    if (secrets.areIn(text)) throw leak();
    return text;
  };
}
