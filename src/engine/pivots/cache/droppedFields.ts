import type { XmlElement } from "../../package/xmlElement.ts";
import { removeFromList } from "../../features/tools/longLists.ts";
import { baseOf, fieldsOf, findField, isColumn, namesIn } from "./fields.ts";

/** The fields that go with their source's columns, and the groups and calculated fields that are made of those. */
export class DroppedFields {
  private readonly fields = new Set<number>();

  constructor(
    private readonly masters: readonly XmlElement[],
    losesColumn: (field: number) => boolean,
  ) {
    const goes = (field: XmlElement, i: number): boolean =>
      !this.has(i) &&
      (isColumn(field)
        ? losesColumn(i)
        : this.has(baseOf(masters, i)) ||
          namesIn(field.get("formula") ?? "").some((name) => this.hasName(name)));
    for (let field; (field = masters.findIndex(goes)) >= 0;) this.fields.add(field);
  }

  get size(): number {
    return this.fields.size;
  }

  has(field: number): boolean {
    return this.fields.has(field);
  }

  hasName(name: string): boolean {
    return this.has(findField(this.masters, name));
  }

  /** A field's index in the copy. Numbers that are no field's, such as -2 for "Values", stay as they are. */
  move(field: number): number {
    return field >= this.masters.length
      ? field
      : field - [...this.fields].filter((each) => each < field).length;
  }

  /** Renumbers the field that an attribute names. False if that is dropped. */
  follow(element: XmlElement, attribute: string): boolean {
    const field = element.number(attribute);
    if (field !== undefined && !this.has(field)) element.set(attribute, this.move(field));
    return !this.has(field ?? -1);
  }

  /** Renumbers the fields of a `pivotArea`. False if it names one that is dropped. */
  followArea(area: XmlElement): boolean {
    return [area, ...area.findAll("reference")].every((element) => this.follow(element, "field"));
  }

  removeFromCache(root: XmlElement): void {
    if (this.size === 0) return;
    fieldsOf(root).forEach((field, i) => this.has(i) && field.remove());
    for (const group of root.findAll("fieldGroup")) {
      this.follow(group, "base");
      if (!this.follow(group, "par")) group.set("par", undefined);
    }
    for (const item of root.child("calculatedItems")?.children() ?? []) {
      const namesField = namesIn(item.get("formula") ?? "").some((name) => this.hasName(name));
      if (namesField || !this.follow(item, "field") || !this.followArea(item.child("pivotArea") ?? item))
        removeFromList(item);
    }
  }
}
