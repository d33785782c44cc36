// Small random changes to good input. FUZZ_RUNS=2000 makes a long run, and FUZZ_SEED another.
import { parseXml, XmlElement } from "@rgrove/parse-xml";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { escape, type CellSpec, type SheetSpec, type Value } from "../../support/build.ts";

const RUNS = Number(process.env.FUZZ_RUNS ?? 0);
jest.setTimeout(60_000 + RUNS * 1000);

/** `runs` is for the usual, quick run. */
export function fuzz<T>(input: fc.Arbitrary<T>, check: (value: T) => Promise<unknown>, runs = 80) {
  const property = fc.asyncProperty(fc.noBias(input), async (value) => void (await check(value)));
  return fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 5), numRuns: RUNS || runs });
}

const upToThree = <T>(edit: fc.Arbitrary<T>) => fc.array(edit, { minLength: 1, maxLength: 3 });

const insertions = fc
  .constantFrom(
    ..."<>/\"'&= 019-:!#${}[](),AZé\0",
    ...["99999999", "</c>", "<c/>", "<row/>", "<f/>", ' r="A1"', "&#0;", "<!--", "null"],
  )
  .map((text) => Buffer.from(text));

/** A byte changed, a piece cut out or repeated, or something put in. */
export function mutatedBytes(bytes: Uint8Array, places = fc.nat(bytes.length - 1)) {
  return upToThree(fc.tuple(places, fc.nat(3), fc.nat(255), insertions)).map((edits) =>
    edits.reduce((old, [at, kind, byte, inserted]) => {
      const length = 1 + (byte % 24);
      const [put, cut] = (
        [
          [Buffer.from([byte]), 1],
          [Buffer.alloc(0), length],
          [old.subarray(at, at + length), 0],
          [inserted, byte % 2],
        ] as const
      )[kind];
      return Buffer.concat([old.subarray(0, at), put, old.subarray(at + cut)]);
    }, Buffer.from(bytes)),
  );
}

/** Some of a binary file's 32-bit fields set to other numbers. */
export function mutatedFields(bytes: Uint8Array) {
  const file = Buffer.from(bytes);
  const fields = Array.from({ length: file.length >> 2 }, (_, i) => i * 4);
  const marks = [0xffff, 2 ** 31, 2 ** 32 - 7, 2 ** 32 - 2, 2 ** 32 - 1];
  // The others are padding, text or ciphertext.
  const counts = fields.filter((at) => file.readInt32LE(at) >= -4 && file.readInt32LE(at) < 2 ** 20);
  const places = counts.filter((at) => at < 4 || file.readInt32LE(at) !== file.readInt32LE(at - 4));
  const edit = fc.tuple(
    fc.constantFrom(...places),
    fc.oneof(fc.nat(20), fc.nat(5000), fc.constantFrom(...marks)),
  );
  return upToThree(edit).map((edits) => {
    const changed = Buffer.from(file);
    for (const [at, value] of edits) changed.writeUInt32LE(value, at);
    return changed;
  });
}

const ODD_TEXTS = [
  ...["", " ", "0", "1", "2", "7", "-1", "-2", "0.5", "1e-300", "1e999", "NaN", "x", "é😀", "true"],
  ...["1048576", "1048828", "99999999", "4294967294", "__proto__", "constructor", "(", "[", "'", "*~"],
  ...["A1", "A0", "C9:A1", "A:A", "3:4", "XFD1048576", "A1:XFD1048576", "#REF!", "Data!A:A", "Gone!A1"],
  ...["0001-01-01T00:00:00", "9999-12-31T00:00:00"],
];

/** `old`, which stands at `at` in a part, gives way to `put`. */
export interface XmlEdit {
  part: string;
  at: number;
  old: string;
  put: string;
}

/** Edits that leave XML well-formed: an element or an attribute goes or is repeated, or a value changes. */
export function xmlEdits(texts: Record<string, string>): fc.Arbitrary<XmlEdit[]> {
  const editsOfParts = Object.entries(texts).map(([part, text]) => {
    const elements = elementsOf(parseXml(text, { includeOffsets: true }).root!);
    const own = elements
      .flatMap(({ attributes }) => Object.values(attributes))
      .filter(({ length }) => length < 30);
    const values = fc.oneof(fc.constantFrom(...ODD_TEXTS), fc.constantFrom("0", "1", ...own)).map(escape);
    const edits = fc.tuple(fc.nat(elements.length - 1), fc.nat(7), fc.nat(99), values);
    return edits.map(([i, kind, pick, value]): XmlEdit => {
      const at = elements[i].start;
      const whole = text.slice(at, elements[i].end);
      const [tag] = /^<[^>]*>/.exec(whole)!;
      const attributes = [...tag.matchAll(/ (?!xmlns)([\w:]+)="[^"]*"/g)];
      const attribute = attributes[pick % attributes.length];
      if (kind > 2 && attribute)
        return {
          part,
          at: at + attribute.index,
          old: attribute[0],
          put: kind > 3 ? ` ${attribute[1]}="${value}"` : "",
        };
      if (kind < 2 && i > 0) return { part, at, old: whole, put: whole.repeat(kind * 2) };
      const old = whole.slice(tag.length, whole.lastIndexOf("<"));
      return whole === tag
        ? { part, at, old: "", put: "" }
        : { part, at: at + tag.length, old, put: old.includes("<") ? "" : value };
    });
  });
  return upToThree(fc.oneof(...editsOfParts));
}

const elementsOf = (root: XmlElement): XmlElement[] => [
  root,
  ...root.children.flatMap((node) => (node instanceof XmlElement ? elementsOf(node) : [])),
];

/** Of two edits that overlap, the later in the text is made. */
export function edited(text: string, edits: XmlEdit[]): string {
  let end = Infinity;
  for (const { at, old, put } of edits.toSorted((a, b) => b.at - a.at)) {
    if (at + old.length >= end) continue;
    text = text.slice(0, at) + put + text.slice(at + old.length);
    end = at;
  }
  return text;
}

export const withParts = (workbook: Uint8Array, parts: Record<string, Uint8Array>) =>
  zipSync({ ...unzipSync(workbook), ...parts }, { level: 0 });

/** Edits of the parts with some names, and the way to the workbook that has them. */
export function mutatedParts(workbook: Uint8Array, names: RegExp) {
  const parts = Object.entries(unzipSync(workbook)).filter(([name]) => names.test(name));
  const texts = Object.fromEntries(parts.map(([name, bytes]) => [name, Buffer.from(bytes).toString()]));
  const apply = (edits: XmlEdit[]) => {
    const changed = edits.map(({ part }) => [
      part,
      Buffer.from(
        edited(
          texts[part],
          edits.filter((edit) => edit.part === part),
        ),
      ),
    ]);
    return withParts(workbook, Object.fromEntries(changed));
  };
  return { edits: xmlEdits(texts), apply };
}

const ODD_CELLS: (Value | CellSpec)[] = [
  ...[
    null,
    null,
    null,
    "",
    " ",
    "Total",
    "x",
    "__proto__",
    "a/b:c*",
    "{key}",
    "=1+1",
    "$A",
    "😀",
    "a\nb",
    "_x000D_",
  ],
  ...[
    0,
    -1,
    1e308,
    1e-300,
    true,
    { error: "#N/A" },
    { v: 3e6, format: "yyyy-mm-dd" },
    { v: -5, format: "d-mmm" },
  ],
  ...[
    "SUM(C:C)",
    "SUM(A1:XFD1048576)",
    "SUM(C2:C4)",
    "SUBTOTAL(9,C9:C2)",
    "C3+C5",
    "#REF!",
    "Gone!A1",
    "SUM(",
  ].flatMap((f) => [{ f }, { f, v: 30 }]),
];

/** A sheet in which cells are changed or moved, and rows and columns go or are repeated. */
export function mutatedRows(rows: SheetSpec["rows"], odd: (Value | CellSpec)[] = []) {
  const cells = fc.oneof(fc.constantFrom(...ODD_CELLS), fc.constantFrom(...rows.flat(), ...odd));
  const width = Math.max(...rows.map(({ length }) => length));
  const edit = fc.tuple(fc.nat(rows.length), fc.nat(width), fc.nat(9), cells);
  return fc.array(edit, { minLength: 1, maxLength: 6 }).map((edits) =>
    edits.reduce((old, [row, column, kind, cell]) => {
      const line = old[row] ?? [];
      if (kind < 3) return old.toSpliced(row, 1, ...[[], [line, line], [[], line]][kind]);
      if (kind === 3)
        return old.map((cells) => cells.toSpliced(column, row % 2, ...(row % 2 ? [] : [cells[column]])));
      const padded = Array.from({ length: Math.max(line.length, column + 1) }, (_, i) => line[i]);
      return old.toSpliced(row, 1, padded.with(column, cell));
    }, rows),
  );
}

/** JSON in which a field or an item goes, is repeated, or takes an odd value or another's. */
export function mutatedJson(json: object) {
  const placesIn = (value: unknown, path: string[]): [string[], unknown][] =>
    Object.entries(typeof value === "object" ? (value ?? {}) : {}).flatMap(([key, inner]) => [
      [[...path, key], inner] as [string[], unknown],
      ...placesIn(inner, [...path, key]),
    ]);
  const places = placesIn(json, []);
  const odd = [
    ...ODD_TEXTS,
    "$A",
    "$XFD",
    "A:XFD",
    "{key}",
    "{",
    0,
    1,
    3,
    -1,
    0.5,
    1_048_576,
    1e21,
    true,
    false,
    null,
    [],
    {},
  ];
  // Most values are of the type that was there, or the schema would refuse nearly all.
  const edit = fc.constantFrom(...places).chain(([path, old]) => {
    const values = [...odd, ...places.map(([, value]) => value)];
    const alike = fc.constantFrom(...values.filter((value) => typeof value === typeof old));
    return fc.tuple(
      fc.constant(path),
      fc.nat(4),
      fc.oneof({ arbitrary: alike, weight: 5 }, fc.constantFrom(...values)),
    );
  });
  const copyOf = (value: unknown) => JSON.parse(JSON.stringify(value));
  return upToThree(edit).map((edits) => {
    const root = copyOf(json);
    for (const [path, kind, value] of edits) {
      const [owner, key] = [path.slice(0, -1).reduce((inner, step) => inner?.[step], root), path.at(-1)!];
      if (typeof owner !== "object" || !owner) continue;
      if (kind > 1) owner[key] = copyOf(value);
      else if (Array.isArray(owner)) owner.splice(Number(key), 1, ...new Array(kind * 2).fill(owner[key]));
      else delete owner[key];
    }
    return JSON.stringify(root);
  });
}
