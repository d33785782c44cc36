import type { Package } from "./package.ts";
import { Parts } from "./parts.ts";
import { PACKAGE_ROOT, readRelationships, relationshipsPart, type Relationship } from "./relationships.ts";
import { XmlElement } from "./xmlElement.ts";

export interface NewPart {
  readonly name: string;
  readonly contentType: string;
  readonly root: XmlElement;
  /** The part that refers to it, and the last word of that relationship's type. */
  readonly owner: string;
  readonly kind: string;
}

/** A copy's parts: the master's, until one is edited or removed. */
export class WorkingPackage extends Parts {
  /** New content for parts that are not XML, such as pictures. */
  readonly newBytes = new Map<string, Uint8Array>();
  private readonly trees = new Map<string, XmlElement>();
  private readonly removed = new Set<string>();
  private readonly added = new Set<string>();
  private readonly unlinked = new Map<string, Set<string | undefined>>();

  constructor(readonly master: Package) {
    super();
  }

  has(part: string): boolean {
    return (this.master.has(part) || this.added.has(part)) && !this.removed.has(part);
  }

  /** This copy's own tree of a part, free to edit. To only read a part, the master's tree is cheaper. */
  xml(part: string): XmlElement {
    let root = this.trees.get(part);
    if (!root) this.trees.set(part, (root = this.master.xml(part).clone()));
    return root;
  }

  /** Makes `root` this copy's tree of a part, where cloning the master's whole would cost too much. */
  replace(part: string, root: XmlElement): XmlElement {
    root.changed = true;
    this.trees.set(part, root);
    return root;
  }

  /** The part's tree, if it differs from the master's. */
  edited(part: string): XmlElement | undefined {
    const root = this.trees.get(part);
    return root?.changed || this.added.has(part) ? root : undefined;
  }

  relationships(owner: string): readonly Relationship[] {
    const root = this.trees.size > 0 ? this.edited(this.relationshipsOf(owner)) : undefined;
    const all = root
      ? readRelationships(owner, root, (name) => this.master.find(name))
      : this.master.relationships(owner);
    const gone = this.unlinked.get(owner);
    return gone ? all.filter(({ id }) => !gone.has(id)) : all;
  }

  /** Drops a relationship. What could only be reached through it goes too. */
  unlink(owner: string, id: string | undefined): void {
    this.unlinked.set(owner, (this.unlinked.get(owner) ?? new Set<string | undefined>()).add(id));
  }

  /** Drops a part, every relationship to it, and what could only be reached through it. */
  remove(part: string): void {
    this.removed.add(part);
  }

  /** Gives the id of its relationship, and the namespace of an attribute that holds such an id. */
  add({ name, contentType, root, owner, kind }: NewPart): { id: string; namespace: string } {
    this.added.add(name);
    this.trees.set(name, root);
    this.xml(this.master.contentTypesPart).add("Override", {
      PartName: `/${name}`,
      ContentType: contentType,
    });
    return this.addRelationship(owner, kind, { Target: `/${name}` });
  }

  /** As `add`, for something outside the file, such as a web page. */
  addExternal(owner: string, kind: string, target: string): { id: string; namespace: string } {
    return this.addRelationship(owner, kind, { Target: target, TargetMode: "External" });
  }

  private addRelationship(
    owner: string,
    kind: string,
    target: Readonly<Record<string, string>>,
  ): { id: string; namespace: string } {
    // Strict and Transitional files spell types differently, so the type is modelled on the workbook's.
    const models = this.master.xml(this.relationshipsOf(PACKAGE_ROOT));
    const model = models.children().find((link) => link.get("Type")?.endsWith("/officeDocument"));
    const namespace = model!.get("Type")!.replace(/\/\w+$/, "");
    const links = this.relationshipsOf(owner);
    if (!this.has(links)) {
      this.added.add(links);
      this.trees.set(links, new XmlElement(models.tag, models.attributes));
    }
    const list = this.xml(links);
    const used = new Set(list.children().map((link) => link.get("Id")));
    let number = 1;
    while (used.has(`rIdCopy${number}`)) number++;
    const id = `rIdCopy${number}`;
    list.add("Relationship", { Id: id, Type: `${namespace}/${kind}`, ...target });
    return { id, namespace };
  }

  /** Carries out removals in the relationships and content types, and lists the parts to write. */
  finish(): string[] {
    const reached = this.reachableFrom(PACKAGE_ROOT);
    const lost = [...this.master.reachableFrom(PACKAGE_ROOT)].filter((part) => !reached.has(part));
    for (const part of [...this.removed, ...lost]) this.removed.add(part).add(this.relationshipsOf(part));
    for (const owner of reached) this.dropDeadLinks(owner);

    if (this.removed.size > 0) {
      for (const override of this.xml(this.master.contentTypesPart).children("Override")) {
        if (this.removed.has(this.master.find(override.get("PartName") ?? "") ?? "")) override.remove();
      }
    }
    return [...this.master.entries.map((entry) => entry.name), ...this.added].filter((part) =>
      this.has(part),
    );
  }

  private dropDeadLinks(owner: string): void {
    for (const { id, target, external } of this.relationships(owner)) {
      if (!external && this.removed.has(target)) this.unlink(owner, id);
    }
    const gone = this.unlinked.get(owner);
    const part = this.relationshipsOf(owner);
    if (!(gone ?? this.edited(part)) || !this.has(part)) return;
    const root = this.xml(part);
    for (const link of gone ? root.children() : []) if (gone!.has(link.get("Id"))) link.remove();
    if (root.children().length === 0) this.removed.add(part);
  }

  private relationshipsOf(owner: string): string {
    const part = relationshipsPart(owner);
    return this.master.find(part) ?? part;
  }
}
