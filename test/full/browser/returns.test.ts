import { mkdirSync, writeFileSync } from "node:fs";
import { zipSync } from "fflate";
import { encryptWorkbook } from "../../../src/engine/index.ts";
import { prepareMailing } from "../../../src/library/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook } from "../../support/build.ts";
import { scratchFolder } from "../../support/commandLine.ts";
import { eml, msg } from "../../support/mails.ts";
import { openFile, withBrowser } from "./pane.ts";

withBrowser();
const folder = scratchFolder();

const book = (...rows) => buildWorkbook({ Data: [["Team", "Item", "Answer"], ...rows] });
const TEAMS = ["North", "South", "West"];
const MASTER = book(...TEAMS.map((team) => [team, `${team} bolts`]));

/** A batch of one copy, with its own list of passwords and its answer. */
async function batch(team: string) {
  const sheets = [{ name: "Data", splitBy: "Team", keep: { column: "Team", op: "=" as const, value: team } }];
  const { copies, list } = await prepareMailing(MASTER, { version: 1, sheets, passwords: "random" });
  const [{ fileName, bytes, password }] = copies;
  const answer = await encryptWorkbook(
    book([team, `${team} bolts`, `From ${team}`]),
    password!,
    nodePlatform,
  );
  return { sent: { name: fileName, bytes }, list: { name: "Passwords.xlsx", bytes: list }, answer };
}

test("the pane collects a folder with subfolders, a ZIP and saved replies, from several batches", async () => {
  const batches = await Promise.all(TEAMS.map(batch));
  const [north, south, west] = batches.map(({ answer }) => ({ "answer.xlsx": answer }));
  mkdirSync(folder.path("Returns/late"), { recursive: true });
  writeFileSync(folder.path("Returns/.DS_Store"), "litter");
  folder.put("Returns/north.zip", zipSync(north));
  folder.put("Returns/late/south.msg", msg({ files: south }));
  folder.put("Returns/late/sorry.eml", eml({ files: {} }));

  const pane = await openFile(MASTER);
  await pane.scope.getByRole("tab", { name: "Collect" }).click();
  await pane.upload("Add the sent ZIP", ...batches.map(({ sent }) => sent));
  for (const { list } of batches) await pane.upload("Add the list of passwords", list);
  await pane.uploadFolder("Add a whole folder", folder.path("Returns"));
  await pane.upload("Add returned files or a ZIP", { name: "west.eml", bytes: eml({ files: west }) });
  await pane.press("Compare with the master");

  await pane.shows("1 file could not be used");
  await pane.shows(/Returns\/late\/sorry.eml: The mail has no attachment/);
  expect((await pane.rows("New entries")).sort()).toEqual(
    TEAMS.map((team) => expect.stringContaining(`From ${team}`)),
  );
});
