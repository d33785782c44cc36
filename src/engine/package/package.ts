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

/** The master's parts, unpacked once. Nothing here is ever edited: see `PackageDraft`. */
export class Package extends Parts {
  private readonly names = new Map<string, string>();
  private readonly trees = new Map<string, XmlElement>();
  private readonly links = new Map<string, Relationship[]>();

  private constructor(
    readonly entries: readonly ZipEntry[],
    private readonly contents: ReadonlyMap<string, Uint8Array>,
  ) {
    super();
    for (const { name } of entries) {
      if (this.find(name)) throw damaged(`it has two parts named ${name}`);
      this.names.set(comparable(name), name);
    }
  }

  static async read(bytes: Uint8Array, platform: Platform): Promise<Package> {
    const entries = readZip(bytes);
    const names = entries.map((entry) => entry.name);
    if (!names.some((name) => comparable(name) === comparable(CONTENT_TYPES))) throw notASpreadsheet(names);
    const contents = await Promise.all(
      entries.map(async (entry) => [entry.name, checked(await unpack(entry, platform), entry.name)] as const),
    );
    return new Package(entries, new Map(contents));
  }

  /** A part's name as the zip file spells it, which may differ in case and in percent-encoding. */
  find(name: string): string | undefined {
    return this.names.get(comparable(name));
  }

  has(part: string): boolean {
    return this.contents.has(part);
  }

  bytes(part: string): Uint8Array {
    const content = this.contents.get(part);
    if (!content) throw damaged(`its part ${part} is missing`);
    return content;
  }

  xml(part: string): XmlElement {
    let root = this.trees.get(part);
    if (!root) this.trees.set(part, (root = parseXml(textOf(this.bytes(part), part), part)));
    return root;
  }

  /** Makes `xml` give this tree for a part that is too large to parse whole. */
  standIn(part: string, root: XmlElement): void {
    this.trees.set(part, root);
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
