import {
  applyFixes,
  planJob,
  type FixOptions,
  type Job,
  type Recipe,
  type Suggestion,
  type Workbook,
} from "../engine/index.ts";

/** What the user has set in the pane. The recipe that runs is this one with the recommended fixes applied. */
export interface Intent {
  readonly recipe: Recipe;
  /** Left out for a stored or imported recipe, which runs as it is. */
  readonly autoFix?: FixOptions;
}

// The preview, a rule's example and the run all ask about one recipe, with and without its ticks.
const REMEMBERED = 3;

/** Fixes and plans recipes on one master, and remembers the latest. */
export class Jobs {
  private readonly planned = new Map<string, Promise<Job>>();
  private readonly fixed = new Map<string, Promise<Suggestion>>();

  constructor(
    readonly workbook: Workbook,
    private readonly workbookName: string,
  ) {}

  /** Unticking a copy changes no decision, and costs no second search for them. */
  async fix({ recipe: { exceptKeys, ...recipe }, autoFix }: Intent): Promise<Suggestion> {
    const { recipe: fixed, decisions }: Suggestion = autoFix
      ? await recall(this.fixed, [recipe, autoFix], () => applyFixes(this.workbook, recipe, autoFix))
      : { recipe, decisions: [] };
    if (!exceptKeys) return { recipe: fixed, decisions };
    return { recipe: { ...fixed, exceptKeys: [...(fixed.exceptKeys ?? []), ...exceptKeys] }, decisions };
  }

  /** With `staysMaster`, the one copy is what the master itself is to become. */
  plan(recipe: Recipe, { staysMaster = false } = {}): Promise<Job> {
    const today = new Date();
    return recall(this.planned, [recipe, today.toDateString(), staysMaster], () =>
      planJob(this.workbook, recipe, { workbookName: this.workbookName, today, staysMaster }),
    );
  }

  /** As if every copy were ticked; or as it is, should that pass the limit on copies. */
  planAll(recipe: Recipe): Promise<Job> {
    // One workbook of sheets has no ticks.
    if (recipe.output === "sheets" && recipe.keys?.length !== 0) return this.plan(recipe);
    const all = this.plan({ ...recipe, keys: undefined, exceptKeys: undefined });
    return (recipe.keys ?? recipe.exceptKeys)?.length ? all.catch(() => this.plan(recipe)) : all;
  }
}

function recall<Answer>(recent: Map<string, Answer>, question: unknown, work: () => Answer): Answer {
  const id = JSON.stringify(question);
  const answer = recent.get(id) ?? work();
  recent.set(id, answer);
  if (recent.size > REMEMBERED) recent.delete(recent.keys().next().value!);
  return answer;
}
