import type { Platform } from "../common/platform.ts";
import { decode } from "./bytes.ts";
import { damaged, hasDtd } from "./damage.ts";
import { notASpreadsheet } from "./identify.ts";
import { CONTENT_TYPES, Parts } from "./parts.ts";
import { readRelationships, relationshipsPart, type Relationship } from "./relationships.ts";
import { parseXml, toUtf8 } from "./xml.ts";
import type { XmlElement } from "./xmlElement.ts";
import type { ZipEntry } from "./zipFormat.ts";
import { readZip, unpack } from "./zipReader.ts";

/** A sheet that is larger is indexed while it is unpacked, and is never in memory whole. */
const LARGE_SHEET = 2 * 2 ** 20;

/** Each part that is being unpacked has buffers of its own, however small it is. */
const AT_ONCE = 64;

/** What one package has beyond another. */
export interface Additions {
  /** The names of new parts, each with that of the part whose content it shares. */
  readonly twins: ReadonlyMap<string, string>;
  /** Trees that take the place of what the bytes of some parts say. */
  readonly trees: ReadonlyMap<string, XmlElement>;
}

/** The master's parts, unpacked once. Nothing here is ever edited: see `WorkingPackage`. */
export class Package extends Parts {
  private readonly names = new Map<string, string>();
  private readonly packed = new Map<string, ZipEntry>();
  private readonly trees = new Map<string, XmlElement>();
  private readonly links = new Map<string, Relationship[]>();

  private constructor(
    readonly entries: readonly ZipEntry[],
    private readonly contents: Map<string, Uint8Array>,
    private readonly extension?: Additions & { readonly base: Package },
  ) {
    super();
    for (const entry of entries) {
      const { name } = entry;
      this.packed.set(name, entry);
      if (this.find(name)) throw damaged(`it has two parts named ${name}`);
      this.names.set(comparable(name), name);
    }
  }

  static async read(bytes: Uint8Array, platform: Platform): Promise<Package> {
    const entries = readZip(bytes);
    const names = entries.map((entry) => entry.name);
    if (!names.some((name) => comparable(name) === comparable(CONTENT_TYPES))) throw notASpreadsheet(names);
    const parts = new Package(entries, new Map());
    const unpacked = entries.filter(
      ({ name, size }) => size < LARGE_SHEET || !/worksheets\/[^/]+$/i.test(name),
    );
    for (let at = 0; at < unpacked.length; at += AT_ONCE) {
      const some = unpacked.slice(at, at + AT_ONCE);
      await Promise.all(
        some.map(async ({ name }) => parts.contents.set(name, await parts.unpack(name, platform))),
      );
    }
    return parts;
  }

  /** A package with more parts than this one, which stays as it is. Nothing is unpacked or parsed twice. */
  extended(additions: Additions): Package {
    const entries = [...this.entries];
    const contents = new Map(this.contents);
    for (const [name, original] of additions.twins) {
      entries.push({ ...this.entry(original), name });
      if (!this.isPacked(original)) contents.set(name, this.bytes(original));
    }
    return new Package(entries, contents, { ...additions, base: this });
  }

  /** A part's name as the zip file spells it, which may differ in case and in percent-encoding. */
  find(name: string): string | undefined {
    return this.names.get(comparable(name));
  }

  has(part: string): boolean {
    return this.packed.has(part);
  }

  /** Whether a part is there, but not its `bytes`. */
  isPacked(part: string): boolean {
    return this.has(part) && !this.contents.has(part);
  }

  async unpack(part: string, platform: Platform): Promise<Uint8Array> {
    return checked(await unpack(this.entry(part), platform), part);
  }

  bytes(part: string): Uint8Array {
    const content = this.contents.get(part);
    if (!content) throw damaged(`its part ${part} is missing`);
    return content;
  }

  /** A part as the zip file holds it. */
  entry(part: string): ZipEntry {
    return this.packed.get(part)!;
  }

  /** The part's tree, if that is not what its bytes say. */
  rewritten(part: string): XmlElement | undefined {
    return this.extension?.trees.get(part);
  }

  xml(part: string): XmlElement {
    const { extension } = this;
    if (extension) return this.rewritten(part) ?? extension.base.xml(extension.twins.get(part) ?? part);
    let root = this.trees.get(part);
    if (!root) this.trees.set(part, (root = parseXml(textOf(this.bytes(part), part), part)));
    return root;
  }

  /** Makes `xml` give this tree for a part that is too large to parse whole, and lets go of its bytes. */
  standIn(part: string, root: XmlElement): void {
    this.trees.set(part, root);
    this.contents.delete(part);
  }

  relationships(owner: string): readonly Relationship[] {
    let links = this.links.get(owner);
    if (!links) {
      const part = this.find(relationshipsPart(owner));
      links = part ? readRelationships(owner, this.xml(part), (name) => this.find(name)) : [];
      this.links.set(owner, links);
    }
    return links;
  }

  get contentTypesPart(): string {
    return this.find(CONTENT_TYPES)!;
  }

  contentType(part: string): string | undefined {
    const types = this.xml(this.contentTypesPart);
    const extension = part.split(".").pop()?.toLowerCase();
    const entry =
      types.children("Override").find((override) => this.find(override.get("PartName") ?? "") === part) ??
      types.children("Default").find((fallback) => fallback.get("Extension")?.toLowerCase() === extension);
    return entry?.get("ContentType");
  }
}

function comparable(name: string): string {
  const relative = name.startsWith("/") ? name.slice(1) : name;
  try {
    return (relative.includes("%") ? decodeURIComponent(relative) : relative).toLowerCase();
  } catch {
    return relative.toLowerCase();
  }
}

function checked(content: Uint8Array, part: string): Uint8Array {
  if (!/\.(xml|rels)$/i.test(part)) return content;
  const bytes = toUtf8(content, part);
  const prolog = decode(bytes.subarray(0, 1024)).split(/<\w/, 1)[0]!;
  if (prolog.includes("<!DOCTYPE")) throw hasDtd(part);
  return bytes;
}

function textOf(bytes: Uint8Array, part: string): string {
  // Old versions of Excel write VML in a code page, with HTML's `<br>`, `&nbsp;` and `<![if …]>`, and
  // with `o:relid` twice.
  if (/\.vml$/i.test(part))
    return decode(bytes)
      .replace(/<br>(?!\s*<\/br>)/g, "<br/>")
      .replaceAll("&nbsp;", "&#160;")
      .replace(/(\so:relid="[^"]*")(\s+o:relid="[^"]*")+/g, "$1")
      .replace(/<!\[(if [^\]]*|endif)\]>/g, "");
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw damaged(`its part ${part} is not text in UTF-8`);
  }
}
