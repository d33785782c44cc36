import { strToU8, unzipSync, zipSync } from "fflate";
import { readRound, readStamp, readWorkbook, runJob } from "../../../src/engine/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook } from "../../support/build.ts";
import { all } from "../../support/read.ts";
import { plan, run } from "../../support/run.ts";
import { ADDRESSED, foundIn, PEOPLE, withPeople } from "../../support/sending.ts";

const SPLIT = { sheets: [{ name: "Data", splitBy: "Team" }] };
const book = (a, b) =>
  buildWorkbook({
    Data: [
      ["Team", "Item", "Units"],
      ["a", "Bolts", a],
      ["b", "Rope", b],
    ],
  });

test("a stamp follows its own copy's content, and no other's", async () => {
  const stamps = async (master) => (await run(master, SPLIT)).map(({ stamp }) => stamp);
  const [a, b] = await stamps(book(1, 2));
  const [sameA, otherB] = await stamps(book(1, 3));
  expect(sameA).toBe(a);
  expect(new Set([a, b, otherB]).size).toBe(3);
});

test("a copy of a copy has one stamp, its own", async () => {
  const [first] = await run(book(1, 2), SPLIT);
  const [second] = await run(first.bytes, { sheets: [{ name: "Data", dropColumns: ["Units"] }] });
  expect(second.stamp).not.toBe(first.stamp);
  expect(all(second.xml("docProps/custom.xml"), "property").map(({ text }) => text)).toEqual([second.stamp]);
});

test("a round has the copies as they went out, says who got them, and holds no password", async () => {
  const job = await plan(withPeople(PEOPLE), { ...ADDRESSED, passwords: "random" });
  const copies = [];
  let zip;
  for await (const step of runJob(job, { handOver: "always", makes: "copies", withRound: true })) {
    if (step.type === "copy") copies.push(step.copy);
    if (step.type === "round") zip = step.bytes;
  }
  const files = unzipSync(zip);
  const round = await readRound(zip, nodePlatform);
  expect(Object.keys(files)).toEqual([...copies.map(({ fileName }) => fileName), "round.json"]);
  expect(round).toMatchObject({ version: 1, recipe: { passwords: "random" } });
  expect(round.copies).toMatchObject(copies.map(({ key, fileName, to }) => ({ key, files: [fileName], to })));
  const opened = await readWorkbook(files[copies[0].fileName], nodePlatform, copies[0].password);
  expect(readStamp(opened)).toBe(round.copies[0].stamp);
  const passwords = copies.map(({ password }) => password);
  expect(await foundIn(files["round.json"], passwords)).toEqual([]);
});

test.each([
  ['{"version": 2}', "newer CopyCull"],
  ['{"version": 1, "copies": 3}', "damaged"],
  ["null", "damaged"],
  ["{", "damaged"],
])("a round.json of %s is refused", async (text, message) => {
  await expect(readRound(zipSync({ "round.json": strToU8(text) }), nodePlatform)).rejects.toThrow(message);
});
