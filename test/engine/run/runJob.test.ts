import { Findings, HeldBack, runJob, type HandOver, type Job } from "../../../src/engine/index.ts";
import { lostReferences } from "../../../src/engine/repair/lostReferences.ts";
import { buildWorkbook } from "../../support/build.ts";
import { plan } from "../../support/run.ts";
import { ADDRESSED, DATA, MAIL, PEOPLE, withPeople } from "../../support/sending.ts";

const SPLIT = { sheets: [{ name: "Data", splitBy: "Region" }] };

/** The types of a run's steps, and the findings that it ends with. */
async function steps(job: Job, handOver: HandOver, makes = "copiesAndDrafts") {
  const types = [];
  let findings = [];
  try {
    for await (const step of runJob(job, { handOver, makes, withList: makes !== "nothing" })) {
      types.push("index" in step ? `${step.type} ${step.index}` : step.type);
      if (step.type === "cleared") findings = step.findings;
    }
  } catch (error) {
    if (!(error instanceof HeldBack)) throw error;
    types.push("held back");
    findings = error.findings;
  }
  return { types, last: types.at(-1), findings, ids: findings.map(({ id }) => id) };
}

test("each draft follows its last attachment, and the list comes once nothing holds the copies back", async () => {
  const people = PEOPLE.with(3, ["West", "Western office", "north@example.com", "salt-Lake-93"]);
  const job = await plan(withPeople(people), { ...ADDRESSED, mail: MAIL });
  expect((await steps(job, "always")).types.join(", ")).toBe(
    "copy 0, copy 1, draft 1, copy 2, draft 0, cleared, list",
  );
  expect((await steps(job, "always", "nothing")).types.join(", ")).toBe(
    "checked 0, checked 1, checked 2, cleared",
  );
});

describe("a leak", () => {
  const withHidden = (...names: string[]) =>
    buildWorkbook({
      Data: DATA,
      ...Object.fromEntries(names.map((name) => [name, { state: "hidden", rows: [["Private"]] }])),
    });

  test("holds the copies back until it is accepted, except where they are always written", async () => {
    const job = await plan(withHidden("Old"), SPLIT);
    const { last, ids } = await steps(job, { accepted: [] });
    expect(last).toBe("held back");
    expect((await steps(job, { accepted: ids })).last).toBe("list");
    expect((await steps(job, "always")).last).toBe("list");
  });

  test("that reaches a further place is not covered by the consent to the old one", async () => {
    const { ids } = await steps(await plan(withHidden("Old"), SPLIT), "always");
    expect((await steps(await plan(withHidden("Old"), SPLIT), { accepted: ids })).last).toBe("list");
    expect((await steps(await plan(withHidden("Old", "New"), SPLIT), { accepted: ids })).last).toBe(
      "held back",
    );
  });

  test("that shows only when a copy is built holds them back too", async () => {
    const job = await plan(buildWorkbook({ Data: DATA }), SPLIT);
    const lastCopyLeaks = jest.spyOn(lostReferences, "cells").mockImplementation(({ sheets, findings }) => {
      if (sheets[0].value(2, 1) === "West") findings.cells("lostFigureStays", { sheet: "Data" }).add(1, 1);
    });
    const { types, findings } = await steps(job, { accepted: [] });
    lastCopyLeaks.mockRestore();
    expect(job.warnings).toEqual([]);
    expect(types).toEqual(["copy 0", "copy 1", "copy 2", "held back"]);
    expect(findings).toMatchObject([{ leaks: true }]);
  });
});

test("a warning that is no leak holds the copies back only where none is allowed", async () => {
  const job = await plan(buildWorkbook({ Data: DATA }), { ...SPLIT, keys: ["North", "East"] });
  expect((await steps(job, { accepted: [] })).last).toBe("list");
  expect((await steps(job, "withoutWarnings")).last).toBe("held back");
});

test("a finding's id depends on all of its cells, and not on the order in which they were found", () => {
  function idOf(sheets: string[], rows: number[]) {
    const findings = new Findings();
    for (const sheet of sheets)
      for (const row of rows) findings.cells("lostFigureStays", { sheet }).add(row, 1);
    return findings.list()[0].id;
  }
  const id = idOf(["A", "B"], [1, 2, 3, 4, 5, 6]);
  expect(idOf(["B", "A"], [6, 5, 4, 3, 2, 1])).toBe(id);
  expect(idOf(["A", "B"], [1, 2, 3, 4, 5, 7])).not.toBe(id);
});
