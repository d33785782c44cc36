import { buildWorkbook, date, f } from "../../support/build.ts";
import { plan, run } from "../../support/run.ts";

/** The positions, from 0, of the cells that pass, and the warnings' messages. */
async function passing(cells, op, value?, book = {}) {
  const master = buildWorkbook({ Data: [["N", "V"], ...cells.map((cell, i) => [i, cell])] }, book);
  const keep = { column: "V", op, ...(value !== undefined && { value }) };
  const [copy] = await run(master, { sheets: [{ name: "Data", keep }] });
  return { kept: copy.sheet().column("A").slice(1), warnings: copy.warnings.map(({ message }) => message) };
}

test.each([
  ["=", 10, [9, 10, "10", " 10.0 ", "ten", null], [1, 2, 3]],
  ["=", 0.3, [0.1 + 0.2, 0.31], [0]],
  ["=", "north", ["North", " NORTH\u00a0", "Northern"], [0, 1]],
  ["=", "Zürich", ["Zu\u0308rich", "Zurich"], [0]],
  ["=", true, [true, false, "TRUE", 1], [0, 2]],
  ["=", 7, [7, "7", "007"], [0, 1, 2]],
  ["=", "7", [7, "7", "007"], [0, 1]],
  ["=", "007", [7, "7", "007"], [2]],
  ["=", "4111111111111111112", ["4111111111111111111", "4111111111111111112"], [1]],
  ["!=", "a", ["A", "b", null, 1], [1, 2, 3]],
  ["<", 10, [9, 10, 11, null], [0]],
  ["<=", 10, [9, 10, 11], [0, 1]],
  [">", 10, [10, 11, f("1+11", 12)], [1, 2]],
  [
    ">=",
    1000,
    ["1,234.50", "1.234,50", "1 234", "1,234,567", "$1500", "(2000)", "12,5", "1e3"],
    [0, 1, 2, 3, 4, 7],
  ],
  [">=", "m", ["Apple", "Mango", "zebra"], [1, 2]],
  ["between", [2, 4], [1, 2, 4, 5], [1, 2]],
  ["between", [0.1, 0.2], ["15%", "0.125", "25%"], [0, 1]],
  ["in", ["a", 2, "2024-03-01"], ["A", "2", date("2024-03-01"), "c"], [0, 1, 2]],
  ["in", [], ["a"], []],
  ["contains", "OR", ["North", "South", "a.*b"], [0]],
  ["contains", ".*", ["North", "a.*b"], [1]],
  ["startsWith", "2024", [date("2024-03-01"), date("2023-03-01"), 20245], [0, 2]],
  ["endsWith", "th", ["North ", "Thames"], [0]],
  ["matches", "^[a-z]{2}-\\d+$", ["AB-12", "AB-", "xAB-12"], [0]],
  ["matches", "(a+)+$", [`${"a".repeat(5000)}!`, "aa"], [1]],
  ["blank", undefined, [null, "", " \u00a0", 0, false, f('""', "")], [0, 1, 2, 5]],
  [
    "=",
    "2024-03-01",
    [date("2024-03-01T23:59:00"), date("2024-03-02"), "2024-03-01 08:00", "1 Mar 2024", "March 1, 2024"],
    [0, 2, 3, 4],
  ],
  ["<=", "2024-03-13", [date("2024-03-13T18:00:00"), "13/03/2024", "3/14/2024", "04/04/2024"], [0, 1]],
  [">", "2024-03-01", [date("2024-03-01T18:00:00"), date("2024-03-02")], [1]],
])("%s %j keeps the right cells of %j", async (op, value, cells, kept) => {
  const warnings = kept.length > 0 ? [] : [expect.stringContaining("no row meets the condition")];
  expect(await passing(cells, op, value)).toEqual({ kept, warnings });
});

test("dates mean the same in the 1904 system", async () => {
  const cells = ["2024-02-29", "2024-03-01"].map((day) => date(day, { date1904: true }));
  expect((await passing([...cells, "2024-03-01"], "=", "2024-03-01", { date1904: true })).kept).toEqual([
    1, 2,
  ]);
});

test.each([
  [">=", 1, [5, "n/a", { error: "#N/A" }, "1,234", "1.234", true], "5 cells (B3, B4, B5, B6 and B7)"],
  [">=", "2024-01-01", [date("2024-05-05"), "03/04/2024"], "B3"],
  ["=", 1234, [1234, "1,234", "word"], "B3"],
  ["!=", 1234, [5, { error: "#DIV/0!" }], "B3"],
])("cells that %s %j cannot compare fail, and are named", async (op, value, cells, where) => {
  expect(await passing(cells, op, value)).toEqual({
    kept: [0],
    warnings: [expect.stringContaining(`"Data", ${where} in column "V"`)],
  });
});

test.each([
  ["matches", "(a", "not a pattern"],
  ["matches", "(a)\\1", "back-references"],
  [">=", "03/04/2024", "dates like 2024-03-01"],
  [">=", "2024-02-30", "dates like 2024-03-01"],
  [">=", "1,234", "numbers like 1234.5"],
])("%s %j is refused", async (op, value, message) => {
  await expect(passing([1], op, value)).rejects.toMatchObject({
    message: expect.stringContaining(message),
    field: ["sheets", 0, "keep", "value"],
  });
});

describe("logic", () => {
  const master = buildWorkbook({
    Data: [["N", "A", "B", "C"], ...[0, 1, 2, 3, 4, 5, 6, 7].map((n) => [n, n & 1, n & 2, n & 4])],
  });
  const [a, b, c] = ["A", "B", "C"].map((column) => ({ column, op: ">", value: 0 }) as const);

  test.each([
    [{ all: [a, b] }, [3, 7]],
    [{ any: [a, b] }, [1, 2, 3, 5, 6, 7]],
    [{ xor: [a, b, c] }, [1, 2, 4, 7]],
    [{ not: a }, [0, 2, 4, 6]],
    [{ all: [] }, [0, 1, 2, 3, 4, 5, 6, 7]],
    [{ any: [] }, []],
    [{ rows: "4,7-8" }, [2, 5, 6]],
    [{ any: [{ all: [a, { not: b }] }, { xor: [{ rows: "2" }, { all: [b, c] }] }] }, [0, 1, 5, 6, 7]],
  ])("%j", async (keep, kept) => {
    const [copy] = await run(master, { sheets: [{ name: "Data", keep }] });
    expect(copy.sheet().column("A").slice(1)).toEqual(kept);
  });

  test("a faulty row list is blamed on its own field", async () => {
    await expect(
      plan(master, { sheets: [{ name: "Data", keep: { not: { rows: "5-3" } } }] }),
    ).rejects.toMatchObject({
      message: expect.stringContaining('"5-3" is not a row'),
      field: ["sheets", 0, "keep", "not", "rows"],
    });
  });
});
