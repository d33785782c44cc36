// What the Collect tab asks of the worker.
import { linesOf } from "../../src/taskpane/collect/lines.ts";
import { tally } from "../../src/taskpane/collect/picks.ts";
import { prepareMailing } from "../../src/library/index.ts";
import { nodePlatform } from "../../src/node/platform.ts";
import { Session } from "../../src/worker/session.ts";
import { answered, inHours } from "../support/answers.ts";
import { buildWorkbook } from "../support/build.ts";
import { STAFF, staffList } from "../support/staff.ts";

const fileOf = (name: string, bytes: Uint8Array) => new File([new Uint8Array(bytes)], name);

async function sessionOn(bytes: Uint8Array): Promise<Session> {
  const session = new Session(nodePlatform);
  await session.open({ name: "Staff.xlsx", bytes: new Uint8Array(bytes) });
  return session;
}

test("a column that is headed as an id is suggested before one further left", async () => {
  const rows = [["Name", "Staff ID"], ...STAFF.map(([id, name]) => [name, id])];
  expect((await sessionOn(buildWorkbook({ Staff: rows }))).suggestId({ name: "Staff" })).toBe("Staff ID");
});

test("the status of an encrypted round needs no password, and names each recipient", async () => {
  const people = [
    ["Team", "Mail"],
    ...["Design", "Legal", "Sales"].map((team) => [team, `${team}@example.com`]),
  ];
  const master = buildWorkbook({ Staff: [["Staff ID", "Name", "Team", "Salary"], ...STAFF], People: people });
  const { round } = await prepareMailing(master, {
    version: 1,
    sheets: [{ name: "Staff", splitBy: "Team" }],
    recipients: { sheet: "People", key: "Team", to: "Mail" },
    passwords: "random",
  });
  const status = await (await sessionOn(master)).sentStatus({ sent: [fileOf("round.zip", round)] });
  expect(status.map(({ key, to }) => [key, ...to])).toEqual(people.slice(1));
});

test("a damaged round is named", async () => {
  const session = await sessionOn(staffList());
  await expect(session.sentStatus({ sent: [new File(["{}"], "round.json")] })).rejects.toThrow(
    /round.json is damaged/,
  );
});

test("one side of a conflict is rejected for good while the other is offered again", async () => {
  const groups = ["First", "Second"].map((key) => ({
    key,
    keep: { column: "Team", op: "=", value: "Design" },
  }));
  const master = staffList();
  const session = await sessionOn(master);
  const sent: File[] = [];
  const returned: File[] = [];
  for (const [at, { key, keep }] of groups.entries()) {
    const recipe = { version: 1, sheets: [{ name: "Staff", keep, cells: { H1: key } }], fileName: key };
    const { copies } = await prepareMailing(master, recipe as never);
    sent.push(fileOf(copies[0].fileName, copies[0].bytes));
    returned.push(
      fileOf(`${key} back.xlsx`, await answered(copies[0].bytes, { E2: (at + 1) / 100 }, inHours(at + 1))),
    );
  }
  const first = await session.compareReturned({ returned, sent }, () => true);
  expect(first.differences).toMatchObject([{ kind: "conflict", offers: [{ value: 0.01 }, { value: 0.02 }] }]);
  const { edits, memory } = session.collectedEdits({ "Staff!E2": ["open", "reject"] });
  expect(edits).toEqual([]);

  const second = await session.compareReturned({ returned, sent, memory }, () => true);
  expect(second.differences).toMatchObject([{ offers: [{ value: 0.01 }] }]);
  expect([first.hasNewFiles, second.hasNewFiles]).toEqual([true, false]);
});

test("without the sent copies, only an entry in an empty cell is ticked", async () => {
  const session = await sessionOn(staffList(STAFF.slice(0, 4)));
  const back = await answered(staffList(), (sheet) => {
    sheet.getCell("E2").value = 0.02;
    sheet.getCell("D3").value = 1;
    sheet.getCell("D4").note = "Check";
  });
  const review = await session.compareReturned(
    { returned: [fileOf("Back.xlsx", back)], id: "Staff ID" },
    () => true,
  );
  const lines = linesOf(review, { takesNotes: true });
  expect(lines.map(({ section }) => section)).toEqual(["fill", "change", "newRow", "note"]);
  expect(tally(new Map(), lines)).toEqual({ cells: 1, rows: 0, notes: 0, rejected: 0 });
});
