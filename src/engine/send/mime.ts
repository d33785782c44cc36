// A mail as a file (RFC 5322 and MIME). Whatever came from a cell is encoded, so that it cannot end a line or a part.
import { toBase64 } from "../package/base64.ts";
import { encode } from "../package/bytes.ts";
import type { Address } from "../recipients/addresses.ts";
import type { PlannedMail } from "../recipients/planMails.ts";

export interface Attachment {
  readonly fileName: string;
  readonly bytes: Uint8Array;
}

const EOL = "\r\n";
const FOLD = `${EOL} `;
/** Base64 has no underscore, so no part can hold this. */
const BOUNDARY = "=_copycull_part";
const BASE64_LINE = 76;
/** These keep a header's line within 76 characters. */
const [WORD_BYTES, PLAIN_LENGTH, PARAMETER_BYTES] = [39, 60, 18];

const OFFICE = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const MEDIA_TYPES: Readonly<Record<string, string>> = {
  xlsx: `${OFFICE}.sheet`,
  xltx: `${OFFICE}.template`,
  xlsm: "application/vnd.ms-excel.sheet.macroEnabled.12",
  xltm: "application/vnd.ms-excel.template.macroEnabled.12",
};

/** With `X-Unsent`, and with no sender, date or id, a mail program takes it for a draft and fills those in. */
export function writeMime(
  { to, cc, subject, body }: PlannedMail,
  attachments: readonly Attachment[],
): Uint8Array {
  const headers = [
    "X-Unsent: 1",
    `To: ${addressList(to)}`,
    ...(cc.length > 0 ? [`Cc: ${addressList(cc)}`] : []),
    `Subject: ${isPlain(subject) ? subject : encodedWords(subject)}`,
    "MIME-Version: 1.0",
    `Content-Type: multipart/mixed; boundary="${BOUNDARY}"`,
  ];
  const parts = [
    part(["Content-Type: text/plain; charset=utf-8"], encode(body.replace(/\r\n?|\n/g, EOL))),
    ...attachments.map(({ fileName, bytes }) => part(attachmentHeaders(fileName), bytes)),
  ];
  return encode([...headers, "", ...parts, `--${BOUNDARY}--`, ""].join(EOL));
}

function part(headers: readonly string[], content: Uint8Array): string {
  const digits = toBase64(content);
  const lines = [`--${BOUNDARY}`, ...headers, "Content-Transfer-Encoding: base64", ""];
  for (let at = 0; at < digits.length; at += BASE64_LINE) lines.push(digits.slice(at, at + BASE64_LINE));
  return lines.join(EOL) + EOL;
}

/** Outlook reads a name from the first of these, and the standard (RFC 2231) from the second. */
function attachmentHeaders(fileName: string): string[] {
  const type = MEDIA_TYPES[fileName.split(".").pop()!] ?? "application/octet-stream";
  const name = isPlain(fileName) ? fileName : encodedWords(fileName);
  const parameters = isPlain(fileName)
    ? [`filename="${fileName}"`]
    : pieces(fileName, PARAMETER_BYTES).map(
        (bytes, i) => `filename*${i}*=${i === 0 ? "utf-8''" : ""}${percentEncoded(bytes)}`,
      );
  return [
    `Content-Type: ${type};${FOLD}name="${name}"`,
    ["Content-Disposition: attachment", ...parameters].join(`;${FOLD}`),
  ];
}

function addressList(addresses: readonly Address[]): string {
  const mailbox = ({ name, address }: Address): string =>
    name ? `${isPlain(name) ? `"${name}"` : encodedWords(name)}${FOLD}<${address}>` : address;
  return addresses.map(mailbox).join(`,${FOLD}`);
}

/** Whether it can stand in a header as it is, in quotes or not. */
function isPlain(text: string): boolean {
  return text.length <= PLAIN_LENGTH && /^[ -~]*$/.test(text) && !/["\\]|=\?/.test(text);
}

/** RFC 2047. */
function encodedWords(text: string): string {
  return pieces(text, WORD_BYTES)
    .map((bytes) => `=?utf-8?B?${toBase64(bytes)}?=`)
    .join(FOLD);
}

function percentEncoded(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => {
    const character = String.fromCharCode(byte);
    return /[\w.-]/.test(character) ? character : `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  }).join("");
}

/** A text in UTF-8, in pieces that are no longer than `size` and that part no character. */
function pieces(text: string, size: number): Uint8Array[] {
  const bytes = encode(text);
  const found: Uint8Array[] = [];
  for (let from = 0, to; from < bytes.length; from = to) {
    to = from + size;
    while (to < bytes.length && (bytes[to]! & 0xc0) === 0x80) to--;
    found.push(bytes.subarray(from, to));
  }
  return found;
}
