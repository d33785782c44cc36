import { escapeAttribute, escapeText } from "./escape.ts";

type XmlNode = XmlElement | string;
type Attributes = Readonly<Record<string, string>>;

/**
 * An element of a small part. Prefixes and namespace declarations stay as written, and elements are found by
 * their local names, so that prefixed, Strict and x14 forms need no code of their own.
 */
export class XmlElement {
  parent: XmlElement | undefined;
  /** Something in or under this element has been edited since it was read or cloned. */
  changed = false;
  /** A child has been removed. */
  thinned = false;

  private list: XmlNode[] = [];
  private hasGaps = false;

  constructor(
    /** With its prefix. */
    readonly tag: string,
    private values: Attributes = {},
    /** Without its prefix. */
    readonly name: string = tag.slice(tag.indexOf(":") + 1),
  ) {}

  /** Builds an element as read, which counts as unchanged. */
  static of(tag: string, attributes: Attributes, nodes: XmlNode[]): XmlElement {
    return new XmlElement(tag, attributes).adopt(nodes);
  }

  /** With its colon: "x:", or "". */
  get prefix(): string {
    return this.tag.slice(0, -this.name.length);
  }

  get attributes(): Attributes {
    return this.values;
  }

  get(attribute: string): string | undefined {
    return this.values[attribute];
  }

  number(attribute: string): number | undefined {
    const value = Number(this.values[attribute] || NaN);
    return Number.isFinite(value) ? value : undefined;
  }

  /** A whole number that is not negative, and 0 for anything else. */
  count(attribute: string): number {
    const value = this.number(attribute) ?? 0;
    return Number.isInteger(value) && value > 0 ? value : 0;
  }

  flag(attribute: string, whenAbsent: boolean = false): boolean {
    const value = this.values[attribute];
    return value === undefined ? whenAbsent : value === "1" || value === "true";
  }

  /** The `r:id`, under whatever prefix. */
  get relationshipId(): string | undefined {
    return Object.entries(this.values).find(([name]) => name.endsWith(":id"))?.[1];
  }

  /** Sets an attribute; `undefined` removes it. */
  set(attribute: string, value: string | number | undefined): this {
    const text = value?.toString();
    if (this.values[attribute] === text) return this;
    // Clones share their attributes until one of them writes.
    const values = { ...this.values };
    if (text === undefined) delete values[attribute];
    else values[attribute] = text;
    this.values = values;
    return this.touch();
  }

  get text(): string {
    return this.nodes.map((node) => (typeof node === "string" ? node : node.text)).join("");
  }

  set text(text: string) {
    if (text !== this.text) this.adopt([text]).touch();
  }

  /** The child elements, or those with one of the given names. */
  children(...names: string[]): XmlElement[] {
    return this.nodes.filter(
      (node): node is XmlElement =>
        typeof node !== "string" && (names.length === 0 || names.includes(node.name)),
    );
  }

  child(name: string): XmlElement | undefined {
    return this.nodes.find((node): node is XmlElement => typeof node !== "string" && node.name === name);
  }

  /** Every element under this one, or those with one of the given names, in document order. */
  findAll(...names: string[]): XmlElement[] {
    const found: XmlElement[] = [];
    const visit = (element: XmlElement): void => {
      for (const node of element.nodes) {
        if (typeof node === "string") continue;
        if (names.length === 0 || names.includes(node.name)) found.push(node);
        if (node.list.length > 0) visit(node);
      }
    };
    visit(this);
    return found;
  }

  find(name: string): XmlElement | undefined {
    return this.findAll(name)[0];
  }

  /** Adds a new child with this element's prefix: before the first child named in `before`, else last. */
  add(name: string, attributes: Attributes = {}, before: readonly string[] = []): XmlElement {
    const next = before.length > 0 ? this.children(...before)[0] : undefined;
    return this.insert(new XmlElement(this.prefix + name, attributes), next);
  }

  /** Adds an element that has no parent: before the child `next`, else last. */
  insert(element: XmlElement, next?: XmlElement): XmlElement {
    const { nodes } = this;
    nodes.splice(next ? nodes.lastIndexOf(next) : nodes.length, 0, element);
    element.parent = this;
    this.touch();
    return element;
  }

  /** Puts elements that have no parent where this one stands. */
  replaceWith(elements: readonly XmlElement[]): void {
    this.parent?.adopt(this.parent.nodes.flatMap((node) => (node === this ? elements : node)));
    this.remove();
  }

  /** Counts, and lists that this leaves empty, are put right when the part is written. */
  remove(): void {
    if (!this.parent) return;
    // The gap is closed on the next read, so that removing most of a long list takes one pass.
    this.parent.hasGaps = this.parent.thinned = true;
    this.parent.touch();
    this.parent = undefined;
  }

  /** `standIn` may give an element to take the place of one under this, which is then not looked into. */
  clone(standIn?: (element: XmlElement) => XmlElement | undefined): XmlElement {
    const twin = new XmlElement(this.tag, this.values, this.name);
    return twin.adopt(
      this.nodes.map((node) => (typeof node === "string" ? node : (standIn?.(node) ?? node.clone(standIn)))),
    );
  }

  /**
   * A tree to be read only, in which the elements of `path` are copies that `edit` may give other attributes or text.
   * All else is shared with this tree, so `path` must hold the ancestors of each of its elements.
   */
  variant(path: ReadonlySet<XmlElement>, edit: (copy: XmlElement, model: XmlElement) => void): XmlElement {
    const copy = new XmlElement(this.tag, this.values, this.name);
    copy.list = this.nodes.map((node) => {
      if (typeof node === "string" || !path.has(node)) return node;
      return Object.assign(node.variant(path, edit), { parent: copy });
    });
    edit(copy, this);
    return copy;
  }

  toString(): string {
    let xml = `<${this.tag}`;
    for (const name in this.values) xml += ` ${name}="${escapeAttribute(this.values[name]!)}"`;
    if (this.nodes.length === 0) return `${xml}/>`;
    xml += ">";
    for (const node of this.nodes) xml += typeof node === "string" ? escapeText(node) : node.toString();
    return `${xml}</${this.tag}>`;
  }

  private get nodes(): XmlNode[] {
    if (this.hasGaps)
      this.list = this.list.filter((node) => typeof node === "string" || node.parent === this);
    this.hasGaps = false;
    return this.list;
  }

  private adopt(nodes: XmlNode[]): this {
    for (const node of nodes) if (typeof node !== "string") node.parent = this;
    this.list = nodes;
    return this;
  }

  private touch(): this {
    if (!this.changed) this.parent?.touch();
    this.changed = true;
    return this;
  }
}
