export const MAX_UNPACKED_BYTES = 2 ** 31;
export const MAX_COPIES = 10_000;
export const MAX_CONDITION_DEPTH = 32;
export const MAX_XML_DEPTH = 256;
/** In a part that is read as a tree, which takes hundreds of bytes for each. Rows, strings and records are not. */
export const MAX_XML_ELEMENTS = 3_000_000;

/** Excel's own limits. */
export const MAX_CELL_TEXT = 32_767;
export const MAX_FORMULA_TEXT = 8_192;
export const MAX_SHEET_NAME = 31;
