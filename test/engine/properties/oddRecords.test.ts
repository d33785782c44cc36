// Staff lists in which some records are odd. Each person has a name of their own, by which they are traced.
import fc from "fast-check";
import { suggestRecipe } from "../../../src/engine/index.ts";
import { buildWorkbook, letter } from "../../support/build.ts";
import { run } from "../../support/run.ts";
import { grid, lines, open } from "../../support/suggest.ts";

const FIRST_NAMES = ["Ada", "Bo", "Cy", "Di", "Ed"];
const LAST_NAMES = ["Quill", "Tarn", "Umber", "Voss", "Wren"];
const EVERY_KIND = ["subheaders", "repeatedHeaders", "headings", "subtotals", "totals", "notes"];

const oddity = fc.record({
  at: fc.oneof(fc.constantFrom(0, -1), fc.nat(30)),
  pay: fc.constantFrom("usual", "TBD", "under review", "EUR 240,000", "(on leave)", "", "sum", "fee"),
  hasOwnKey: fc.boolean(),
  lacks: fc.constantFrom([], [], ["Role"], ["Id", "Role"], ["Team"], ["Id", "Team", "Role"]),
  gap: fc.constantFrom("none", "none", "above", "both"),
});
const lists = fc.record({
  size: fc.integer({ min: 2, max: 5 }),
  columns: fc.constantFrom(
    ["Name", "Team", "Pay"],
    ["Team", "Name", "Pay"],
    ["Id", "Name", "Team", "Role", "Pay"],
    ["Team", "Name", "Pay", "Role"],
  ),
  keys: fc.constantFrom(["North", "South", "West"], ["4100", "4200", "4350"]),
  order: fc.constantFrom("mixed", "grouped", "labelOnce"),
  idPrefix: fc.constantFrom("E", ""),
  isTable: fc.boolean(),
  total: fc.constantFrom("none", "none", "formula", "typed", "stale"),
  hasFootnote: fc.boolean(),
  oddities: fc.array(oddity, { minLength: 1, maxLength: 2 }),
});
type List = typeof lists extends fc.Arbitrary<infer Value> ? Value : never;

function build(list: List) {
  const { size, columns, keys, order } = list;
  const count = size * keys.length;
  const rows = [columns.join("|")];
  const payColumn = letter(columns.indexOf("Pay") + 1);
  const people = [];
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const odd = list.oddities.find(({ at }) => (at + count) % count === i);
    const usualTeam = keys[order === "mixed" ? i % keys.length : Math.floor(i / size)];
    // Where labels are typed once, a key of one row must end its group, and a missing label means the one above.
    const isOwn = odd?.hasOwnKey && (order !== "labelOnce" || i % size === size - 1);
    const team = isOwn ? `Board ${"IVXLC"[i % 5]}${"abc"[Math.floor(i / 5)]}` : usualTeam;
    const lacks = (odd?.lacks ?? []).filter((column) => column !== "Team" || order !== "labelOnce");
    let pay: string | number = 40_000 + ((i * i * 131) % 9001);
    if (odd?.pay === "sum" && i > 1) pay = sum;
    else if (odd?.pay === "fee" && i > 1)
      pay = `=SUM(${payColumn}2:${payColumn}${rows.length})*0.5→${sum / 2}`;
    else if (odd && !["usual", "sum", "fee"].includes(odd.pay)) pay = odd.pay;
    sum += Number(String(pay).split("→").at(-1)) || 0;

    const name = `${FIRST_NAMES[i % 5]} ${LAST_NAMES[Math.floor(i / 5)]}`;
    const showsTeam = order !== "labelOnce" || i % size === 0 || isOwn;
    const cells = {
      Id: `${list.idPrefix}${1041 + i}`,
      Name: name,
      Team: showsTeam ? team : "",
      Role: ["Clerk", "Driver"][i % 2],
      Pay: pay,
    };
    if (odd && odd.gap !== "none" && i > 0) rows.push("");
    rows.push(columns.map((column) => (lacks.includes(column) ? "" : cells[column])).join("|"));
    if (odd?.gap === "both" && i < count - 1) rows.push("");
    people.push({
      name,
      pay,
      team: lacks.includes("Team") ? "(blank)" : team,
      mayBeWithheld: !!odd && (!showsTeam || lacks.includes("Team")),
    });
  }

  const tables = list.isTable ? [{ name: "Staff", ref: `A1:${letter(columns.length)}${rows.length}` }] : [];
  const figure = {
    formula: `=SUM(${payColumn}2:${payColumn}${rows.length})→${sum}`,
    typed: sum,
    stale: sum + 77,
  }[list.total];
  if (figure)
    rows.push(columns.map((column, i) => (i === 0 ? "Summe" : column === "Pay" ? figure : "")).join("|"));
  if (list.hasFootnote) rows.push("", "Pay is for a whole year.");
  return { sheets: { Staff: { rows: grid(...rows), tables } }, people, rows };
}

async function expectRight(list: List, recipe) {
  const { sheets, people, rows } = build(list);
  const copies = await run(buildWorkbook(sheets), recipe);
  const texts = copies.map((copy) => lines(copy, 0, { rows: 30, columns: 5 }));
  const problems = [];
  for (const { name, team, pay, mayBeWithheld } of people) {
    const readers = copies.filter((_, i) => texts[i].join().includes(name)).map(({ key }) => key);
    // A row that lacks its label is the "(blank)" copy's, unless the recipe fills labels down.
    const allowed = list.order === "labelOnce" && !recipe.sheets[0].fillDown ? [team, "(blank)"] : [team];
    if (readers.some((key) => !allowed.includes(key))) problems.push(`${name} reaches ${readers}`);
    if (
      readers.length === 0 &&
      !mayBeWithheld &&
      rows.find((row) => row.includes(name)).replace(/\|/g, "") !== name
    )
      problems.push(`${name} is lost`);
    const line = texts.flat().find((text) => text.includes(name));
    if (line && typeof pay === "number" && !line.includes(String(pay)))
      problems.push(`${name}'s pay is changed`);
  }
  if (list.total !== "none" && !texts.every((text) => text.join().includes("Summe")))
    problems.push("no total");
  if (list.hasFootnote && !texts.every((text) => text.join().includes("whole year")))
    problems.push("no footnote");
  expect({ rows, problems }).toEqual({ rows, problems: [] });
}

const options = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 60) };

test("an odd record reaches only its own key, with its own figures", async () => {
  const property = fc.asyncProperty(lists, async (list) => {
    const { recipe } = await suggestRecipe(await open(build(list).sheets), { splitBy: "Team" });
    await expectRight(list, recipe);
  });
  await fc.assert(property, options);
});

test("so it does when a saved recipe recognizes every kind of row", async () => {
  const property = fc.asyncProperty(lists, async (list) => {
    const fillDown = list.order === "labelOnce";
    await expectRight(list, {
      sheets: [{ name: "Staff", splitBy: "Team", block: true, recognize: EVERY_KIND, fillDown }],
    });
  });
  await fc.assert(property, options);
});
