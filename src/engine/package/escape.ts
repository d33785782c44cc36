const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function escapeText(text: string): string {
  return /[&<>\r]/.test(text) ? text.replace(/[&<>\r]/g, (character) => ESCAPES[character]!) : text;
}

export function escapeAttribute(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, (character) => ESCAPES[character]!);
}

/** The text that a piece of well-formed XML stands for, less any tags and comments in it. */
export function unescapeText(xml: string): string {
  if (!/[&<\r]/.test(xml)) return xml;
  return xml
    .replace(/\r\n?/g, "\n")
    .replace(/<!\[CDATA\[(.*?)\]\]>|<!--.*?-->|<[^>]*>|&(#?\w+);/gs, (_, data?: string, entity?: string) => {
      if (entity === undefined) return data ?? "";
      return ENTITIES[entity] ?? String.fromCodePoint(Number(`0${entity.slice(1)}`));
    });
}

/** Excel spells characters that XML cannot hold as `_x0007_`, and so must also disguise text of that form. */
export function encodeControls(text: string): string {
  return text.replace(
    /[^\t\n\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]|_(?=x[\da-fA-F]{4}_)/gu,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}

export function decodeControls(text: string): string {
  if (!text.includes("_x")) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
