// The batches behind `Excel.run`. The protocol is private: this is what office.js accepts, not a recording of Excel.

/** An object of Excel's model, with its members under the names they have on the wire. */
export interface ModelObject {
  /** What `load` can read. */
  properties?(wanted: string[]): Record<string, unknown>;
  /** Methods, and properties that lead to other objects. */
  members?: Record<string, (...args: never[]) => unknown>;
  setters?: Record<string, (value: never) => void>;
  items?(): ModelObject[];
  item?(key: string): ModelObject;
  /** Sheets and tables are found again by their id, ranges by a kept reference. */
  id?: string;
  reference?: string;
  /** A range's, for the methods that are given one. */
  address?: string;
}

export class ModelError extends Error {
  constructor(
    readonly code: string,
    message = `${code} (stand-in)`,
  ) {
    super(message);
  }
}

interface Arguments {
  ArgumentInfo?: { Arguments?: unknown[]; ReferencedObjectPathIds?: number[] };
}

interface ObjectPath extends Arguments {
  ObjectPathType: number;
  Name: string;
  ParentObjectPathId?: number;
}

interface Action extends Arguments {
  Id: number;
  ActionType: number;
  Name: string;
  ObjectPathId: number;
  QueryInfo?: { Select?: string[] };
}

export interface Batch {
  Actions: Action[];
  ObjectPaths: Record<number, ObjectPath>;
}

const PATH = { root: 1, service: 2, method: 3, property: 4, item: 5, reference: 6 };
const ACTION = { instantiate: 1, load: 2, call: 3, set: 4, trace: 5 };

export class BatchRunner {
  private readonly kept = new Map<string, ModelObject>();

  constructor(private readonly root: ModelObject) {}

  /** Runs the actions in order, up to the first that fails. */
  run({ Actions, ObjectPaths }: Batch): object {
    const resolved = new Map<number | undefined, ModelObject | null>([[undefined, null]]);
    const resolve = (id: number | undefined): ModelObject | null => {
      if (!resolved.has(id)) {
        const path = ObjectPaths[id!]!;
        resolved.set(id, this.follow(resolve(path.ParentObjectPathId)!, path));
      }
      return resolved.get(id)!;
    };

    const Results: { ActionId: number; Value: unknown }[] = [];
    const TraceIds: number[] = [];
    for (const [ActionIndex, action] of Actions.entries()) {
      try {
        if (action.ActionType === ACTION.trace) TraceIds.push(action.Id);
        const { Arguments = [], ReferencedObjectPathIds = [] } = action.ArgumentInfo ?? {};
        ReferencedObjectPathIds.forEach((id, at) => id && (Arguments[at] = resolve(id)));
        Results.push({
          ActionId: action.Id,
          Value: this.act(resolve(action.ObjectPathId || undefined), action),
        });
      } catch (error) {
        if (!(error instanceof ModelError)) throw error;
        return { ...refusal(error, ActionIndex), ProcessedResults: { Results }, TraceIds };
      }
    }
    return { Results, TraceIds };
  }

  private follow(parent: ModelObject, path: ObjectPath): ModelObject | null {
    switch (path.ObjectPathType) {
      case PATH.root:
      case PATH.service:
        return this.root;
      case PATH.method:
      case PATH.property:
        return invoke(parent.members, path) as ModelObject | null;
      case PATH.item:
        return parent.item!(path.ArgumentInfo!.Arguments![0] as string);
      case PATH.reference:
        return this.kept.get(path.Name)!;
      default:
        throw new Error(`The stand-in lacks paths of type ${path.ObjectPathType}.`);
    }
  }

  private act(target: ModelObject | null, action: Action): unknown {
    if (target === null) return null;
    switch (action.ActionType) {
      case ACTION.instantiate:
        return this.identify(target);
      case ACTION.load:
        return this.load(target, action.QueryInfo?.Select ?? []);
      case ACTION.call:
        // Keeping and releasing references, and registering for events, need no answer.
        return action.Name.startsWith("_") ? null : (invoke(target.members, action) ?? null);
      case ACTION.set:
        return invoke(target.setters, action) ?? null;
      default:
        throw new Error(`The stand-in lacks actions of type ${action.ActionType}.`);
    }
  }

  private identify(target: ModelObject): object {
    if (target.id) return { Id: target.id };
    target.reference ??= `reference ${this.kept.size}`;
    this.kept.set(target.reference, target);
    return { _ReferenceId: target.reference };
  }

  /** Gives only what was asked for, so that reading an unloaded property fails as it does in Excel. */
  private load(target: ModelObject, select: string[]): object {
    if (target.items) return { _Items: target.items().map((item) => this.load(item, select)) };
    const wanted = select.map((name) => name.replace("items/", "").toLowerCase());
    const properties = Object.entries(target.properties?.(wanted) ?? {});
    return {
      ...this.identify(target),
      ...Object.fromEntries(properties.filter(([name]) => wanted.includes(name.toLowerCase()))),
    };
  }
}

export function refusal({ code, message }: ModelError, ActionIndex = 0): object {
  return { Error: { Code: code, Message: message, ActionIndex, HttpStatusCode: 400 } };
}

function invoke(
  members: ModelObject["members"],
  { Name, ArgumentInfo }: Arguments & { Name: string },
): unknown {
  const member = members?.[Name];
  if (!member) throw new Error(`The stand-in lacks ${Name}.`);
  return member(...((ArgumentInfo?.Arguments ?? []) as never[]));
}
