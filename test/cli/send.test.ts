import { readFileSync, statSync } from "node:fs";
import { PassThrough } from "node:stream";
import { runCommandLine } from "../../src/cli/program.ts";
import { buildWorkbook } from "../support/build.ts";
import { copycull, scratchFolder } from "../support/commandLine.ts";
import { agile } from "../support/encrypted.ts";
import { ADDRESSED, DATA, foundIn, MAIL, opened, PEOPLE, readDraft, withPeople } from "../support/sending.ts";

const folder = scratchFolder();
const RANDOM = { ...ADDRESSED, exceptKeys: ["West"], passwords: "random", mail: MAIL };
const runArgs = (recipe, master = withPeople()) => [
  "run",
  folder.put("M.xlsx", master),
  "--recipe",
  folder.put("r.json", recipe),
  "--out",
  folder.path("out"),
];

/** With an environment, and with someone at a terminal who types a line at each question. */
async function withSecrets(args: string[], { env = {}, typed = undefined as string[] | undefined }) {
  const input = Object.assign(new PassThrough(), { isTTY: typed !== undefined });
  let printed = "";
  const write = (text: string) => {
    printed += text;
    if (text.includes("Password for")) input.write(`${typed.shift() ?? ""}\r`);
  };
  return { status: await runCommandLine(args, { out: { write }, err: { write }, in: input, env }), printed };
}

test.each([[[]], [["--json"]]])(
  "run %j writes copies, drafts and the list, which alone has the passwords",
  async (flags) => {
    const { status, out, err } = await copycull([
      ...runArgs(RANDOM),
      "--list",
      folder.path("list.xlsx"),
      ...flags,
    ]);
    expect([status, folder.list("out")]).toEqual([
      0,
      ["M - North.xlsx", "M - South.xlsx", "north@example.com.eml", "south@example.com.eml"],
    ]);
    const passwords = folder.book("list.xlsx").sheet().column("E").slice(1);
    const files = folder.list("out").map((name) => readFileSync(folder.path("out", name)));
    for (const output of [out, err, ...files]) expect(await foundIn(output, passwords)).toEqual([]);
    expect((await readDraft(files[3])).files).toEqual([{ fileName: "M - South.xlsx", bytes: files[1] }]);
    expect((await opened({ bytes: files[1], password: passwords[1] })).sheet().column("B")).toEqual([
      "Item",
      "Bolt",
    ]);
    if (process.platform !== "win32") expect(statSync(folder.path("list.xlsx")).mode & 0o077).toBe(0);
    if (flags.length === 0) expect(out).toContain("M - North.xlsx: 2 rows, for north@example.com");
    else
      expect(JSON.parse(out).drafts[0]).toEqual({
        file: folder.path("out", "north@example.com.eml"),
        to: ["north@example.com"],
        cc: [],
        attachments: ["M - North.xlsx"],
      });
  },
);

test.each([
  ["no list", () => [], "Add --list"],
  ["a list that is no workbook", () => ["--list", folder.path("list.csv")], "End --list with .xlsx"],
  [
    "a list that would replace a copy",
    () => ["--list", folder.path("out", "M - North.xlsx")],
    "name of a copy",
  ],
  ["a list that would replace the master", () => ["--list", folder.path("M.xlsx"), "--force"], "being read"],
  ["a list that cannot be written", () => ["--list", folder.path("r.json", "list.xlsx")], "Cannot write"],
])("random passwords with %s write nothing", async (_, flags, message) => {
  expect(await copycull([...runArgs(RANDOM), ...flags()])).toMatchObject({
    status: 1,
    err: expect.stringContaining(message),
  });
  expect(folder.list()).toEqual(["M.xlsx", "r.json"]);
});

test("a dry run shows who gets what, and --strict stops at a missing address", async () => {
  const args = [
    ...runArgs({ ...RANDOM, exceptKeys: [] }, withPeople(PEOPLE.slice(0, 3))),
    "--list",
    folder.path("list.xlsx"),
  ];
  expect((await copycull([...args, "--dry-run"])).out).toMatch(
    /West.xlsx: 1 row, for nobody\nWould write 3 copies and 2 drafts/,
  );
  expect((await copycull([...args, "--strict"])).status).toBe(1);
  expect(folder.list()).toEqual(["M.xlsx", "r.json"]);
});

describe("an encrypted master", () => {
  const master = agile(buildWorkbook({ Data: DATA }), "sésame");
  const inspect = (secrets) => withSecrets(["inspect", folder.put("M.xlsx", master)], secrets);

  test("opens with the password in the environment", async () => {
    expect(await inspect({ env: { COPYCULL_PASSWORD: "sésame" } })).toMatchObject({ status: 0 });
    expect(await inspect({ env: { COPYCULL_PASSWORD: "other" } })).toEqual({
      status: 1,
      printed: expect.stringContaining("password does not open"),
    });
    expect(await inspect({})).toEqual({
      status: 1,
      printed: expect.stringMatching(/needs its password.*COPYCULL_PASSWORD/),
    });
  });

  test("is asked for, three times at most, and not shown", async () => {
    const { status, printed } = await inspect({ typed: ["mistyped", "sésame"] });
    expect([status, /That password is wrong/.test(printed), /mistyped|sésame/.test(printed)]).toEqual([
      0,
      true,
      false,
    ]);
    expect((await inspect({ typed: ["a", "b", "c", "sésame"] })).status).toBe(1);
  });

  test("keeps its password when it is changed in place", async () => {
    const recipe = {
      version: 1,
      sheets: [{ name: "Data", keep: { column: "Region", op: "=", value: "West" } }],
    };
    const args = [...runArgs(recipe, master).slice(0, -2), "--in-place"];
    expect(await withSecrets(args, { env: { COPYCULL_PASSWORD: "sésame" } })).toMatchObject({ status: 0 });
    const bytes = readFileSync(folder.path("M.xlsx"));
    await expect(opened({ bytes })).rejects.toThrow("needs its password");
    expect((await opened({ bytes, password: "sésame" })).sheet().column("B")).toEqual(["Item", "Drill"]);
  });
});
