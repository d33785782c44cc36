import { formatAddress } from "../common/address.ts";
import { cleanText } from "../common/text.ts";
import type { Findings } from "../findings/findings.ts";
import type { ColumnReader } from "../master/columnReader.ts";
import type { Key } from "../recipe/keys.ts";
import type { Recipients } from "../recipe/types.ts";
import { addressesId, domainOf, parseAddresses, type Address } from "./addresses.ts";
import type { RecipientList } from "./recipientList.ts";
import { passwordIn } from "./secrets.ts";

/** Excel takes no longer one. */
const MAX_PASSWORD = 255;

/** What the recipients' list says of one copy. */
export interface Recipient {
  /** Empty unless it is clear who gets the copy. */
  readonly to: readonly Address[];
  readonly cc: readonly Address[];
  /** The first of the key's rows that has an address. */
  readonly row: number | undefined;
  /** From the passwords' column, if that gives the key exactly one. */
  readonly password: string | undefined;
}

interface Filled {
  readonly row: number;
  readonly addresses: readonly Address[];
}

/** Reads a key's rows. Where they leave a doubt, the copy goes to nobody. */
export function readRecipient(
  list: RecipientList,
  recipients: Recipients,
  { text: key }: Key,
  rows: readonly number[],
  findings: Findings,
): Recipient {
  const read = (column: ColumnReader, isCc: boolean): Filled[] | undefined => {
    const cells = distinctCells(column, rows).map(([text, row]) => ({
      text,
      row,
      addresses: parseAddresses(text),
    }));
    const bad = cells.find(({ addresses }) => !addresses);
    if (bad) {
      const address = formatAddress(bad.row, column.column);
      findings.add("badAddress", { key, text: bad.text, list: list.sheet.name, address, isCc });
      return undefined;
    }
    const filled = (cells as Filled[]).filter(({ addresses }) => addresses.length > 0);
    const differing = filled.find(
      ({ addresses }) => addressesId(addresses) !== addressesId(filled[0]!.addresses),
    );
    if (!differing || recipients.everyAddress) return filled;
    const samples = [filled[0]!, differing].map(({ addresses }) =>
      addresses.map(({ address }) => address).join("; "),
    );
    findings.add("addressesDiffer", { key, samples, isCc, recipients });
    return undefined;
  };
  const [to, cc] = [read(list.to, false), list.cc && read(list.cc, true)];
  if (to?.length === 0) findings.add("noAddress", { key });

  const passwords = [
    ...new Set(list.password ? rows.map((row) => passwordIn(list.password!, row)) : []),
  ].filter(Boolean);
  const password = passwords.length === 1 && passwords[0]!.length <= MAX_PASSWORD ? passwords[0] : undefined;
  if (list.password && password === undefined)
    findings.add("noPassword", {
      key,
      cause: passwords.length === 0 ? "none" : passwords.length > 1 ? "several" : "long",
    });
  return { to: joined(to), cc: joined(cc), row: to?.[0]?.row, password };
}

/** What only shows when the recipients are seen together. */
export function compareRecipients(
  keys: readonly Key[],
  recipients: readonly Recipient[],
  findings: Findings,
): void {
  const everyone = joined(recipients.flatMap(({ to, cc }) => [{ addresses: to }, { addresses: cc }]));
  const counts = new Map<string, number>();
  for (const domain of everyone.map(domainOf)) counts.set(domain, (counts.get(domain) ?? 0) + 1);
  const [usual] = [...counts].find(([, count]) => count * 3 >= everyone.length * 2) ?? [];
  for (const one of usual ? everyone : [])
    if (domainOf(one) !== usual) findings.add("otherDomain", { address: one.address, usual: usual! });

  const owners = new Map<string, number>();
  recipients.forEach(({ to, password }, i) => {
    const owner = password === undefined ? i : (owners.get(password) ?? (owners.set(password, i), i));
    if (addressesId(recipients[owner]!.to) !== addressesId(to))
      findings.add("sharedPassword", { keys: [keys[owner]!.text, keys[i]!.text] });
  });
}

/** Each text that the rows have in a column, with the first row that has it. */
function distinctCells(column: ColumnReader, rows: readonly number[]): [string, number][] {
  const cells = new Map<string, number>();
  for (const row of rows) {
    // A lookup of an empty cell gives 0.
    const text = column.value(row) === 0 ? "" : column.text(row);
    if (!cells.has(text)) cells.set(text, row);
  }
  return [...cells].filter(([text]) => cleanText(text) !== "");
}

function joined(cells: readonly Pick<Filled, "addresses">[] = []): Address[] {
  const all = cells.flatMap(({ addresses }) => addresses);
  return [...new Map(all.map((one) => [one.address.toLowerCase(), one])).values()];
}
