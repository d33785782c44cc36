// The tags of a plain cell and a plain shared string, four bytes to a number, so that each takes one step to compare or to write.

const word = (text: string): number => new DataView(new TextEncoder().encode(text).buffer).getInt32(0, true);

export const CELL_R = word("<c r");
export const QUOTE_S = word('" s=');
export const QUOTE_T = word('" t=');
export const IS_SHARED = word('"s">');
export const IS_NUMBER = word('"n">');
export const IS_TEXT = word('"str');
export const OPEN_VALUE = word("><v>");
export const CLOSE_VALUE = word("</v>");
export const CLOSE_CELL = word("</c>");
export const OPEN_ITEM = word("<si>");
export const OPEN_TEXT = word("><t>");
export const CLOSE_TEXT = word("</t>");
export const CLOSE_ITEM = word("</si");

export const QUOTE = 0x22;
export const LESS = 0x3c;
export const EQUALS = 0x3d;
export const GREATER = 0x3e;
export const SLASH = 0x2f;

/** The bytes that may stand in a plain value: ASCII that needs no escape. */
export const IN_VALUE = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[ -%'-;=?-~]/.test(String.fromCharCode(byte))),
);
