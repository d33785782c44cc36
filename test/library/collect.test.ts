import { encryptWorkbook } from "../../src/engine/index.ts";
import { collectCopies, prepareMailing } from "../../src/library/index.ts";
import { nodePlatform } from "../../src/node/platform.ts";
import { answered, inHours } from "../support/answers.ts";
import { buildWorkbook } from "../support/build.ts";
import { eml, msg } from "../support/mails.ts";
import { ReadBook } from "../support/read.ts";
import { staffList } from "../support/staff.ts";

const book = (...rows) => buildWorkbook({ Data: [["Team", "Item", "Answer"], ...rows] });
const MASTER = book(["a", "Bolts"], ["b", "Rope"]);
const answersIn = (bytes: Uint8Array) => new ReadBook(bytes).sheet().column("C").slice(1);

test("the round of a mailing serves as the sent copies", async () => {
  const { round } = await prepareMailing(MASTER, { version: 1, sheets: [{ name: "Data", splitBy: "Team" }] });
  const back = { fileName: "back.xlsx", bytes: book(["b", "Rope", "yes"]) };
  const { bytes, notReturned } = await collectCopies(MASTER, [back], {
    sent: [{ fileName: "round.zip", bytes: round }],
  });
  expect([answersIn(bytes), notReturned]).toEqual([
    [null, "yes"],
    [expect.stringContaining("Workbook - a.xlsx")],
  ]);
});

test("saved replies from two batches are opened with the lists of both", async () => {
  async function batch(team: string, item: string, save: typeof eml) {
    const keep = { column: "Team", op: "=" as const, value: team };
    const sheets = [{ name: "Data", splitBy: "Team", keep }];
    const { copies, list } = await prepareMailing(MASTER, { version: 1, sheets, passwords: "random" });
    const [{ fileName, bytes, password }] = copies;
    const files = { "mine.xlsx": await encryptWorkbook(book([team, item, "yes"]), password!, nodePlatform) };
    return { list, sent: { fileName, bytes }, reply: { fileName: "RE", bytes: save({ files }) } };
  }
  const [a, b] = [await batch("a", "Bolts", eml), await batch("b", "Rope", msg)];
  const { bytes, files } = await collectCopies(MASTER, [a.reply, b.reply], {
    sent: [a.sent, b.sent],
    lists: [a.list, b.list],
  });
  expect(answersIn(bytes)).toEqual(["yes", "yes"]);
  expect(files.map(({ name }) => name)).toEqual(["RE/mine.xlsx", "RE/mine.xlsx (2)"]);
});

test("a round is collected in two goes, with a choice of version, a conflict, a bad answer and a renamed column", async () => {
  const recipe = { version: 1 as const, sheets: [{ name: "Staff", splitBy: "Team" }] };
  const { copies, round } = await prepareMailing(staffList(), recipe);
  const sent = [{ fileName: "round.zip", bytes: round }];
  const design = async (fileName: string, cells, hours: number) => ({
    fileName,
    bytes: await answered(copies[0].bytes, cells, inHours(hours)),
  });
  const files = [await design("old", { E2: 0.02, E3: 3.5, F2: "Agreed" }, 1), await design("new", {}, 2)];
  const master = await answered(staffList(), { E2: 0.01, F1: "Checked", G1: "Remark" });

  const proposed = await collectCopies(master, files, { sent });
  expect(proposed.files).toMatchObject([
    { state: "otherVersion", versions: ["old", "new"] },
    { state: "used" },
  ]);
  expect(proposed.status.map(({ state }) => state)).toEqual(["unchanged", "notReturned", "notReturned"]);

  const options = { sent, use: ["old"], id: ["Staff ID", "Name"], headers: { Comment: "Remark" } };
  const first = await collectCopies(master, files, { ...options, prefer: "latest" });
  const sheet = new ReadBook(first.bytes).sheet();
  expect(["E2", "E4", "G2"].map((address) => sheet.value(address))).toEqual([0.02, null, "Agreed"]);
  expect(first.open).toMatchObject([{ key: "Staff!E4", label: expect.stringContaining("Cleo Vance") }]);
  expect(first).not.toHaveProperty("answers");

  const second = await collectCopies(first.bytes, files, { ...options, reject: ["Staff!E4"] });
  expect(second.differences).toMatchObject([{ applied: false, doubt: { reason: "invalid" } }]);
  expect([second.open, second.status[0]]).toMatchObject([[], { key: "Design", state: "collected", open: 0 }]);
});
