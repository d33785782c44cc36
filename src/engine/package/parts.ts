import { once } from "../common/once.ts";
import type { Relationship } from "./relationships.ts";
import type { XmlElement } from "./xmlElement.ts";

export const CONTENT_TYPES = "[Content_Types].xml";

/** A sheet may have a link to the web in every row. */
const withoutExternal = once((all: readonly Relationship[]) => all.filter(({ external }) => !external));

/** What the master's package and a copy's have in common: parts, and the ways from one to another. */
export abstract class Parts {
  abstract has(part: string): boolean;
  abstract xml(part: string): XmlElement;
  abstract relationships(owner: string): readonly Relationship[];

  /** The parts that `owner` refers to with one of these kinds of relationship. */
  related(owner: string, ...kinds: string[]): string[] {
    return this.inward(owner)
      .filter(({ kind, target }) => kinds.includes(kind) && this.has(target))
      .map(({ target }) => target);
  }

  /** The part that an `r:id` in `owner` stands for. */
  target(owner: string, id: string | undefined): string | undefined {
    const found = this.relationships(owner).find((relationship) => relationship.id === id);
    return found && !found.external && this.has(found.target) ? found.target : undefined;
  }

  /** Every part that can be reached from `owner`. */
  reachableFrom(owner: string): Set<string> {
    const reached = new Set([owner]);
    for (const part of reached) {
      for (const { target } of this.inward(part)) if (this.has(target)) reached.add(target);
    }
    return reached;
  }

  private inward(owner: string): readonly Relationship[] {
    return withoutExternal(this.relationships(owner));
  }
}
