import { CopyCullError } from "../../src/engine/index.ts";
import { ExcelFault } from "../../src/excel/faults.ts";
import { describeError } from "../../src/taskpane/details.ts";

const SITE = "https://example.com";

test.each([
  [
    new ExcelFault("other", {
      message: "Salaries!B2 holds 9",
      code: "InvalidArgument",
      location: "Range.delete",
      partly: true,
    }),
    "ExcelFault other InvalidArgument Range.delete partly",
  ],
  [
    new ExcelFault("readRefused", { code: 11001, location: "in Pay 2026.xlsx" }),
    "ExcelFault readRefused 11001",
  ],
  [
    new CopyCullError("No column Bonus.", ["sheets", 0, "mergeKeys", "North"]),
    "CopyCullError sheets 0 mergeKeys",
  ],
  [new CopyCullError("No such value.", ["exceptKeys", "North"]), "CopyCullError exceptKeys"],
  ["Ann earns 9", "string"],
])("an error is described by its codes, never by its message: %s", (error, description) => {
  expect(describeError(error, SITE)).toBe(description);
});

test("a stack gives places in the site's scripts, and nothing of a message that looks like one", () => {
  const error = new TypeError(`Ann\n at ${SITE}/salary.js:9:9`);
  error.stack = `TypeError: ${error.message}\n at North (${SITE}/tools/tabs.1a2b.js:2:345)\n at https://else.test/x.js:1:1`;
  expect(describeError(error, SITE)).toBe("TypeError\n  at tabs.1a2b.js:2:345");
});
