// Masters with recipients, and an independent reading of what is sent.
import { unzipSync } from "fflate";
import PostalMime from "postal-mime";
import { decryptWorkbook } from "../../src/engine/index.ts";
import { nodePlatform } from "../../src/node/platform.ts";
import { buildWorkbook } from "./build.ts";
import { ReadBook } from "./read.ts";

export const DATA = [
  ["Region", "Item", "Amount"],
  ["North", "Anvil", 10],
  ["South", "Bolt", 20],
  ["North", "Chain", 30],
  ["West", "Drill", 40],
];
export const PEOPLE = [
  ["Region", "Name", "Email", "Password"],
  ["North", "Northern office", "north@example.com", "pine-Cone-71"],
  ["South", "Southern office", "south@example.com", "sand-Dune-82"],
  ["West", "Western office", "west@example.com", "salt-Lake-93"],
];
export const PASSWORDS = PEOPLE.slice(1).map((row) => row[3]);

export const withPeople = (people: unknown[][] = PEOPLE, data: unknown[][] = DATA) =>
  buildWorkbook({ Data: data, People: people });

export const ADDRESSED = {
  version: 1 as const,
  sheets: [{ name: "Data", splitBy: "Region" }],
  recipients: { sheet: "People", key: "Region", to: "Email" },
};
export const MAIL = { subject: "Figures for {key}", body: "Dear {Name},\nhere they are." };

export async function opened({ bytes, password }: { bytes: Uint8Array; password?: string }) {
  return new ReadBook((await decryptWorkbook(bytes, password, nodePlatform)).bytes);
}

/** Checks the form of every line too, of which a tolerant parser says nothing. */
export async function readDraft(bytes: Uint8Array) {
  const lines = Buffer.from(bytes).toString("latin1").split("\r\n");
  expect(lines.filter((line) => !/^[ -~]{0,100}$/.test(line))).toEqual([]);
  const mail = await PostalMime.parse(Buffer.from(bytes));
  return {
    headers: mail.headers.map(({ key }) => key),
    to: mail.to,
    cc: mail.cc,
    subject: mail.subject,
    text: mail.text,
    files: mail.attachments.map(({ filename, content }) => ({
      fileName: filename,
      bytes: Buffer.from(content as ArrayBuffer),
    })),
  };
}

/** Those of some texts that a file has in UTF-8 or UTF-16: in its bytes, or in any layer of zip or mail inside it. */
export async function foundIn(file: Uint8Array | string, texts: string[]): Promise<string[]> {
  const bytes = Buffer.from(file);
  const found = texts.filter((text) => bytes.includes(text) || bytes.includes(Buffer.from(text, "utf16le")));
  const start = bytes.toString("latin1", 0, 8);
  const inner: (Uint8Array | string)[] = start.startsWith("PK")
    ? Object.entries(unzipSync(bytes)).flat()
    : [];
  if (start === "X-Unsent") {
    const { files, ...words } = await readDraft(bytes);
    inner.push(JSON.stringify(words), ...files.flatMap(({ fileName, bytes }) => [fileName, bytes]));
  }
  for (const layer of inner) found.push(...(await foundIn(layer, texts)));
  return [...new Set(found)];
}
