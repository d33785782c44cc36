import { planJob, type Job, type Recipe, type Workbook } from "../engine/index.ts";

// The preview, a rule's example and the run all ask about one recipe, with and without its ticks.
const REMEMBERED = 3;

/** Plans recipes on one master, and remembers the latest. */
export class Jobs {
  private readonly recent = new Map<string, Promise<Job>>();

  constructor(
    readonly workbook: Workbook,
    private readonly workbookName: string,
  ) {}

  plan(recipe: Recipe): Promise<Job> {
    const today = new Date();
    const id = JSON.stringify([recipe, today.toDateString()]);
    const job =
      this.recent.get(id) ?? planJob(this.workbook, recipe, { workbookName: this.workbookName, today });
    this.recent.set(id, job);
    if (this.recent.size > REMEMBERED) this.recent.delete(this.recent.keys().next().value!);
    return job;
  }

  /** As if every copy were ticked; or as it is, should that pass the limit on copies. */
  planAll(recipe: Recipe): Promise<Job> {
    const all = this.plan({ ...recipe, keys: undefined });
    return recipe.keys?.length ? all.catch(() => this.plan(recipe)) : all;
  }

  /** A recipe may leave its header rows for the engine to find. The pane has to show the same ones. */
  async withHeaderRows(recipe: Recipe): Promise<Recipe> {
    const job = await this.planAll(recipe).catch(() => undefined);
    if (!job) return recipe;
    return {
      ...recipe,
      sheets: recipe.sheets.map((entry, at) => ({ ...entry, headerRow: job.lists[at]!.layout.headerRow })),
    };
  }
}
