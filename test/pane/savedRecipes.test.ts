import { deleteRecipe, savedRecipes, saveRecipe } from "../../src/excel/savedRecipes.ts";

type Done = (result: object) => void;

/** Office's settings in a host whose `refreshAsync` goes wrong. Gives the names that the workbook has stored. */
function hostThat(refresh: "refuses" | "answers as at the start", atStart: object[]): () => string[] {
  let inPage = atStart;
  let stored = atStart;
  const settings = {
    get: () => inPage,
    set: (_: string, value: object[]) => (inPage = value),
    saveAsync(done: Done) {
      stored = inPage;
      done({ status: "succeeded" });
    },
    refreshAsync(done: Done) {
      if (refresh === "refuses") return done({ status: "failed", error: { code: 5001 } });
      inPage = atStart;
      done({ status: "succeeded" });
    },
  };
  Object.assign(globalThis, {
    Office: { AsyncResultStatus: { Succeeded: "succeeded" }, context: { document: { settings } } },
  });
  return () => stored.map(({ name }) => name);
}

test.each(["refuses", "answers as at the start"] as const)(
  "no recipe is lost, and none comes back, where Excel %s when asked for the latest",
  async (refresh) => {
    const stored = hostThat(refresh, [{ name: "Old", recipe: {} }]);
    await saveRecipe({ name: "One", recipe: {} });
    await deleteRecipe("Old");
    await saveRecipe({ name: "Two", recipe: {} });
    expect(stored()).toEqual(["One", "Two"]);
    expect(savedRecipes()).toHaveLength(2);
  },
);
