// Reads a workbook back for assertions, with none of the product's code.
import { posix } from "node:path";
import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { strFromU8, unzipSync } from "fflate";
import { letter } from "./build.ts";

export interface ReadCell {
  /** An error is its code; `undefined` is a formula with no stored result. */
  value: string | number | boolean | null | undefined;
  formula?: string;
  format: string;
  element: XmlElement;
}

/** The elements of a local name under `root`. */
export function all(root: XmlElement, name: string): XmlElement[] {
  return root.children.flatMap((node) =>
    node instanceof XmlElement
      ? [...(node.name.split(":").pop() === name ? [node] : []), ...all(node, name)]
      : [],
  );
}

const controls = (text: string) =>
  text.replace(/_x([\dA-F]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
const textOf = (item: XmlElement) =>
  controls(
    all(item, "t")
      .map(({ text }) => text)
      .join(""),
  );
const BUILT_IN = {
  0: "General",
  1: "0",
  2: "0.00",
  3: "#,##0",
  4: "#,##0.00",
  9: "0%",
  10: "0.00%",
  49: "@",
};

export class ReadBook {
  readonly files: Record<string, Uint8Array>;
  readonly part: string;
  readonly strings: string[];
  readonly formats: string[];

  constructor(readonly bytes: Uint8Array) {
    this.files = unzipSync(bytes);
    [this.part] = this.related("", "officeDocument");
    this.strings = this.related(this.part, "sharedStrings").flatMap((part) =>
      all(this.xml(part), "si").map(textOf),
    );
    this.formats = this.related(this.part, "styles").flatMap((part) => {
      const root = this.xml(part);
      const codes = Object.fromEntries(
        all(root, "numFmt").map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
      );
      return all(all(root, "cellXfs")[0], "xf").map(
        ({ attributes: { numFmtId: id } }) => codes[id] ?? BUILT_IN[id] ?? `#${id}`,
      );
    });
  }

  text(part: string) {
    if (!this.files[part]) throw new Error(`The workbook has no part ${part}.`);
    return strFromU8(this.files[part]);
  }

  xml(part: string) {
    return parseXml(this.text(part)).root!;
  }

  /** Each with `Target` as a part's name, unless it is external. */
  relationships(owner: string): Record<string, string>[] {
    const part = owner.replace(/[^/]*$/, "_rels/$&.rels");
    return (this.files[part] ? all(this.xml(part), "Relationship") : []).map(({ attributes }) => ({
      ...attributes,
      Target: attributes.TargetMode
        ? attributes.Target
        : posix.resolve("/", posix.dirname(owner), attributes.Target).slice(1),
    }));
  }

  related(owner: string, kind: string) {
    return this.relationships(owner)
      .filter(({ Type }) => Type.endsWith(`/${kind}`))
      .map(({ Target }) => Target);
  }

  get sheetNames() {
    return all(this.xml(this.part), "sheet").map(({ attributes }) => attributes.name);
  }

  /** Local names end in "@" and their sheet's position. */
  get names() {
    return Object.fromEntries(
      all(this.xml(this.part), "definedName").map(({ attributes: { name, localSheetId }, text }) => [
        localSheetId ? `${name}@${localSheetId}` : name,
        text,
      ]),
    );
  }

  /** By name or position. */
  sheet(which: string | number = 0) {
    const entries = all(this.xml(this.part), "sheet");
    const entry =
      typeof which === "number"
        ? entries[which]
        : entries.find(({ attributes }) => attributes.name === which);
    if (!entry) throw new Error(`The workbook has no sheet ${which}.`);
    return new ReadSheet(
      this,
      this.relationships(this.part).find(({ Id }) => Id === entry.attributes["r:id"])!.Target,
    );
  }

  /** The parts in which a text can be found. */
  partsHolding(text: string) {
    return Object.keys(this.files).filter(
      (part) =>
        Buffer.from(this.files[part]).includes(text) ||
        Buffer.from(this.files[part]).includes(text, 0, "utf16le"),
    );
  }
}

export class ReadSheet {
  readonly root: XmlElement;
  readonly cells = new Map<string, ReadCell>();
  /** Values row by row from row 1, with null for a gap. */
  readonly rows: ReadCell["value"][][] = [];

  constructor(
    readonly book: ReadBook,
    readonly part: string,
  ) {
    this.root = book.xml(part);
    for (const row of all(this.root, "sheetData").flatMap((data) => all(data, "row"))) {
      const values: ReadCell["value"][] = [];
      const number = Number(row.attributes.r ?? this.rows.length + 1);
      while (this.rows.length < number) this.rows.push([]);
      for (const element of all(row, "c")) {
        const address = element.attributes.r ?? letter(values.length + 1) + number;
        while (letter(values.length + 1) + number !== address)
          if (values.push(null) > 16_384) throw new Error(`${address} is out of place.`);
        this.cells.set(address, this.read(element));
        values.push(this.cells.get(address)!.value);
      }
      this.rows[number - 1] = values;
    }
  }

  value(address: string) {
    return this.cells.has(address) ? this.cells.get(address)!.value : null;
  }

  formula(address: string) {
    return this.cells.get(address)?.formula;
  }

  /** A column's values from row 1. */
  column(name: string) {
    return this.rows.map((_, i) => this.value(name + (i + 1)));
  }

  /** Every formula by its address. */
  get formulas() {
    return Object.fromEntries(
      [...this.cells]
        .filter(([, cell]) => cell.formula !== undefined)
        .map(([address, cell]) => [address, cell.formula]),
    );
  }

  /** One attribute of each element of a name, or without `attribute` its text. */
  list(name: string, attribute?: string) {
    return all(this.root, name).map((element) => (attribute ? element.attributes[attribute] : element.text));
  }

  /** The roots of the sheet's parts of a kind, such as "table". */
  related(kind: string) {
    return this.book.related(this.part, kind).map((part) => this.book.xml(part));
  }

  private read(element: XmlElement): ReadCell {
    const { t: type, s: style = "0" } = element.attributes;
    const [stored, formula] = ["v", "f"].map((name) => all(element, name)[0]?.text);
    const cell = { formula, format: this.book.formats[Number(style)], element };
    if (type === "inlineStr") return { ...cell, value: textOf(element) };
    if (stored === undefined || (stored === "" && type !== "str"))
      return { ...cell, value: formula === undefined ? null : undefined };
    if (type === "s")
      return { ...cell, value: this.book.strings[Number(stored)] ?? `missing string ${stored}` };
    return {
      ...cell,
      value: type === "b" ? stored === "1" : !type || type === "n" ? Number(stored) : controls(stored),
    };
  }
}
