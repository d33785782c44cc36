import { encryptWorkbook } from "../../src/engine/index.ts";
import { collectCopies, prepareMailing } from "../../src/library/index.ts";
import { nodePlatform } from "../../src/node/platform.ts";
import { buildWorkbook } from "../support/build.ts";
import { eml, msg } from "../support/mails.ts";
import { ReadBook } from "../support/read.ts";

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
