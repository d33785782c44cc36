import type { DefinedName, Workbook } from "../master/workbook.ts";
import type { Package } from "../package/package.ts";
import { editPlace, leadsToPlace, relationshipsPart } from "../package/relationships.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import { ownNamesOf } from "./ownNames.ts";
import type { Repointer } from "./repointer.ts";
import { repointTree } from "./repointTree.ts";

/** The kinds of part that a repeat shares with its original. Of all others it has twins. */
const SHARED = new Set(["image", "hdphoto", "media", "audio", "video", "pivotCacheDefinition"]);

/** Builds the package of a workbook that has some repeats after the master's sheets. */
export class RepeatParts {
  private readonly master: Package;
  private readonly twins = new Map<string, string>();
  private readonly trees = new Map<string, XmlElement>();
  private readonly ownLinks = new Map<string, Map<XmlElement, string | null>>();
  /** The last number given to parts of each name, such as "xl/charts/chart" with ".xml". */
  private readonly counts = new Map<string, number>();
  /** The content types that the master states part by part. */
  private readonly overrides: ReadonlyMap<string | undefined, XmlElement>;
  private readonly nameElements: ReadonlyMap<DefinedName, XmlElement>;
  /** The workbook's list of sheets so far, and the master's relationships by their ids. */
  private readonly tabs: XmlElement[];
  private readonly links: ReadonlyMap<string | undefined, XmlElement>;
  private lastLink: number;

  constructor(private readonly workbook: Workbook) {
    const master = (this.master = workbook.parts);
    const overrides = master.xml(master.contentTypesPart).children("Override");
    this.overrides = new Map(overrides.map((each) => [master.find(each.get("PartName") ?? ""), each]));
    const names = workbook.xml.child("definedNames")?.children("definedName") ?? [];
    this.nameElements = new Map(workbook.names.map((name, i) => [name, names[i]!]));
    this.tabs = workbook.xml.child("sheets")!.children("sheet");
    const links = master.xml(master.find(relationshipsPart(workbook.part))!).children();
    this.links = new Map(links.map((link) => [link.get("Id"), link]));
    this.lastLink = this.links.size;
  }

  add(repointer: Repointer): void {
    const part = this.twin(repointer.original.part!, repointer, new Map());
    this.addNames(repointer, this.addTab(repointer, part));
  }

  finish(): Package {
    return this.master.extended({ twins: this.twins, trees: this.trees });
  }

  /** Gives a repeat its own of a part, and of all that hangs from it. `made` holds those that it has so far. */
  private twin(original: string, repointer: Repointer, made: Map<string, string>): string {
    const { master } = this;
    const name = this.freeName(original);
    made.set(original, name);
    this.addPart(
      name,
      original,
      /\.[xv]ml$/i.test(original) ? repointTree(master.xml(original), repointer) : undefined,
    );

    const links = master.find(relationshipsPart(original));
    if (!links) return name;
    const root = master.xml(links);
    const own = this.ownLinksOf(original, root);
    const tree = root.variant(new Set(own.keys()), (link, model) => {
      const target = own.get(model);
      if (target) retarget(link, made.get(target) ?? this.twin(target, repointer, made));
      else if (leadsToPlace(link)) editPlace(link, (place) => repointer.location(place));
    });
    this.addPart(relationshipsPart(name), links, tree);
    return name;
  }

  /** The relationships of a part that differ in a repeat, each with its target if that is a part. */
  private ownLinksOf(owner: string, root: XmlElement): ReadonlyMap<XmlElement, string | null> {
    let own = this.ownLinks.get(owner);
    if (own) return own;
    this.ownLinks.set(owner, (own = new Map<XmlElement, string | null>()));
    const elements = root.children("Relationship");
    for (const [i, { kind, target, external }] of this.master.relationships(owner).entries()) {
      if (leadsToPlace(elements[i]!)) own.set(elements[i]!, null);
      else if (!external && !SHARED.has(kind) && this.master.has(target)) own.set(elements[i]!, target);
    }
    return own;
  }

  private addPart(name: string, original: string, tree: XmlElement | undefined): void {
    this.twins.set(name, original);
    if (tree) this.trees.set(name, tree);
    const override = this.overrides.get(original)?.clone();
    if (override) this.edit(this.master.contentTypesPart).insert(override.set("PartName", `/${name}`));
  }

  /** Returns its position. */
  private addTab({ original, names }: Repointer, part: string): number {
    const { workbook, master } = this;
    const entry = this.tabs[original.position]!;
    let id: string;
    do id = `rId${++this.lastLink}`;
    while (this.links.has(id));

    const link = this.links.get(entry.relationshipId)!.clone().set("Id", id);
    retarget(this.edit(master.find(relationshipsPart(workbook.part))!).insert(link), part);
    const idAttribute = Object.keys(entry.attributes).find((name) => name.endsWith(":id"))!;
    const tab = entry.clone().set("name", names.sheet).set("sheetId", names.sheetId).set(idAttribute, id);
    return this.tabs.push(this.edit(workbook.part).child("sheets")!.insert(tab)) - 1;
  }

  private addNames(repointer: Repointer, position: number): void {
    for (const name of ownNamesOf(repointer.original)) {
      const element = this.nameElements.get(name)!.clone();
      const renamed = repointer.names.words.get(name.name.toLowerCase());
      if (renamed) element.set("name", renamed);
      else element.set("localSheetId", position);
      element.text = repointer.text(name.formula);
      this.edit(this.workbook.part).child("definedNames")!.insert(element);
    }
  }

  private edit(part: string): XmlElement {
    if (!this.trees.has(part)) this.trees.set(part, this.master.xml(part).clone());
    return this.trees.get(part)!;
  }

  /** In the original's folder, so that the relative targets of its relationships still hold. */
  private freeName(original: string): string {
    const [, folder, stem, extension] = /^(.*\/|)(.*?)\d*(\.[^./]*|)$/s.exec(original)!;
    // A plain name is spelled alike in the zip file, in relationships and in content types.
    const start = folder + stem!.replace(/\W/g, "");
    const key = (start + extension).toLowerCase();
    let count = this.counts.get(key) ?? 0;
    const isTaken = (name: string): boolean =>
      !!(this.master.find(name) ?? this.master.find(relationshipsPart(name)));
    do count++;
    while (isTaken(`${start}${count}${extension}`));
    this.counts.set(key, count);
    return `${start}${count}${extension}`;
  }
}

/** Leads a relationship to another part in the folder of its target. */
function retarget(link: XmlElement, part: string): void {
  link.set("Target", link.get("Target")!.replace(/[^/\\]*$/, part.slice(part.lastIndexOf("/") + 1)));
}
