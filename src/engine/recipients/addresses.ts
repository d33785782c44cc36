// Mail addresses as people type them into cells.
import { cleanText } from "../common/text.ts";

export interface Address {
  /** In ASCII, with its domain in lower case. */
  readonly address: string;
  /** "" unless it was typed as `Name <address>`. */
  readonly name: string;
}

/** The longest that a mail server must take. */
const MAX_ADDRESS = 254;
/** No real cell of addresses is longer, and the search below is slow on a very long one. */
const MAX_CELL = 4000;

const LOCAL_PART = /^[\w!#$%&'*+/=?^`{|}~-]+(\.[\w!#$%&'*+/=?^`{|}~-]+)*$/;
const DOMAIN = /^([a-z\d]([a-z\d-]*[a-z\d])?\.)+[a-z][a-z\d-]+$/;
/** `"Name" <address>`, `Name <address>` or `address`, and what parts it from the next. */
const ITEM = /(?:(?:"([^"\r\n]*)" *|([^<>@";:\r\n]*))<([^<>]*)>|([^\s<>,;]+))[\s,;]*/gy;

/** The addresses in a cell, each once. Undefined if any of its text is not one. */
export function parseAddresses(cell: string): Address[] | undefined {
  if (cell.length > MAX_CELL) return undefined;
  const text = cleanText(cell).replace(/^[\s,;]+/, "");
  const found = new Map<string, Address>();
  let length = 0;
  for (const [item, quotedName, name, bracketed, bare] of text.matchAll(ITEM)) {
    const address = toAscii((bracketed ?? bare)!.trim().replace(/^mailto:/i, ""));
    if (!address) return undefined;
    found.set(address.toLowerCase(), { address, name: (quotedName ?? name ?? "").trim() });
    length += item.length;
  }
  return length === text.length ? [...found.values()] : undefined;
}

/** Equal for the same addresses, in any order and case. */
export function addressesId(addresses: readonly Address[]): string {
  return addresses
    .map(({ address }) => address.toLowerCase())
    .sort()
    .join();
}

export function domainOf({ address }: Address): string {
  return address.slice(address.indexOf("@") + 1);
}

function toAscii(typed: string): string | undefined {
  const [, local = "", domain = ""] = /^([^@]+)@([\p{L}\p{M}\p{N}.-]+)$/u.exec(typed) ?? [];
  if (!LOCAL_PART.test(local) || typed.length > MAX_ADDRESS) return undefined;
  try {
    // This spells "bücher.example" as mail servers know it.
    const { hostname } = new URL(`https://${domain}`);
    return DOMAIN.test(hostname) ? `${local}@${hostname}` : undefined;
  } catch {
    return undefined;
  }
}
