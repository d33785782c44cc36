import type { Finding } from "../../src/engine/index.ts";
import { withFixesOnce } from "../../src/taskpane/split/fixesOnce.ts";

const repair = (recommended = false) => ({
  label: "Repair",
  recommended,
  change: { lostReferences: "repair" },
});
const leaveOut = (sheet) => ({ label: "Leave it out", recommended: true, change: { deleteSheets: [sheet] } });
const warning = (...fixes) => ({ leaks: false, fixes }) as unknown as Finding;
const leak = (...fixes) => ({ leaks: true, fixes }) as unknown as Finding;
const counts = (...findings) => withFixesOnce(findings).map(({ fixes }) => fixes.length);

test("a shared fix stays under a leak, else where it is recommended, else under the first finding", () => {
  expect(counts(warning(repair(true)), leak(repair()))).toEqual([0, 1]);
  expect(counts(warning(repair()), warning(repair(true)))).toEqual([0, 1]);
  expect(counts(warning(repair()), warning(repair(), leaveOut("Rates")))).toEqual([1, 1]);
});

test("fixes that read alike and do different things both stay", () => {
  expect(counts(leak(leaveOut("Rates")), leak(leaveOut("Notes")))).toEqual([1, 1]);
});
