// Replies as mail programs save them.
import { compoundFile } from "./encrypted.ts";

export interface Reply {
  /** By name. In an .msg, a reply stands for a forwarded mail, and null for a link to a file in the cloud. */
  files: Record<string, Uint8Array | Reply | null>;
  /** Adds a logo under the signature. */
  logo?: boolean;
  date?: Date;
  /** Writes names in a Windows code page, as Outlook's older format does. */
  ansi?: boolean;
}

const PNG = Buffer.from("89504e470d0a1a0a0000", "hex");

export function eml({ files, logo, date = new Date(0) }: Reply): Buffer {
  const boundary = `=_${Object.keys(files).join().replace(/\W/g, "").slice(0, 40)}_=`;
  const part = (headers: string[], bytes: Uint8Array) => [
    ...[`--${boundary}`, ...headers, "Content-Transfer-Encoding: base64", ""],
    ...(Buffer.from(bytes)
      .toString("base64")
      .match(/.{1,76}/g) ?? []),
  ];
  const attachment = (name: string, content: Uint8Array | Reply) =>
    ArrayBuffer.isView(content)
      ? part(
          [
            "Content-Type: application/octet-stream",
            `Content-Disposition: attachment;\r\n filename*=UTF-8''${encodeURIComponent(name)}`,
          ],
          content,
        )
      : [`--${boundary}`, "Content-Type: message/rfc822", "", eml(content).toString()];
  const lines = [
    ...["Received: from mail.example.com", "From: ada@example.com", "Subject: RE: Figures"],
    ...[`Date: ${date.toUTCString()}`, "MIME-Version: 1.0"],
    ...[`Content-Type: multipart/mixed; boundary="${boundary}"`, ""],
    ...part(["Content-Type: text/plain"], Buffer.from("Here you are.")),
    ...(logo ? part(['Content-Type: image/png; name="image001.png"', "Content-ID: <logo>"], PNG) : []),
    ...Object.entries(files).flatMap(([name, content]) => attachment(name, content!)),
    `--${boundary}--`,
  ];
  return Buffer.from(lines.join("\r\n"));
}

export const msg = (reply: Reply) => compoundFile(Object.fromEntries(streamsOf(reply, 32)));

function streamsOf({ files, logo, date = new Date(0), ansi }: Reply, header: number): [string, Buffer][] {
  const text = (id: string, value: string): [string, Buffer] =>
    ansi
      ? [`__substg1.0_${id}001E`, Buffer.from(`${value}\0`, "latin1")]
      : [`__substg1.0_${id}001F`, Buffer.from(value, "utf16le")];
  const fixed = (before: number, tag: number, value: bigint): [string, Buffer] => {
    const stream = Buffer.alloc(before + 16);
    stream.writeUInt32LE(tag, before);
    stream.writeBigUInt64LE(value, before + 8);
    return ["__properties_version1.0", stream];
  };
  const method = (number: number) => fixed(8, 0x3705_0003, BigInt(number));
  const inside = (folder: string, streams: [string, Buffer][]) =>
    streams.map(([name, bytes]): [string, Buffer] => [`${folder}/${name}`, bytes]);
  const attachment = (name: string, content: Reply["files"][string]): [string, Buffer][] => {
    if (content === null) return [method(7), text("3707", name)];
    return ArrayBuffer.isView(content)
      ? [
          method(1),
          text("3707", name),
          text("3704", "SHORT~1"),
          ["__substg1.0_37010102", Buffer.from(content)],
        ]
      : [method(5), text("3001", name), ...inside("__substg1.0_3701000D", streamsOf(content, 24))];
  };
  const attachments = Object.entries(files).map(([name, content]) => attachment(name, content));
  if (logo) attachments.push([...attachment("image001.png", PNG), text("3712", "logo")]);
  return [
    fixed(header, 0x0039_0040, BigInt(date.getTime() + 11_644_473_600_000) * 10_000n),
    text("001A", "IPM.Note"),
    text("0037", "RE: Figures"),
    ...attachments.flatMap((streams, i) =>
      inside(`__attach_version1.0_#${String(i).padStart(8, "0")}`, streams),
    ),
  ];
}
