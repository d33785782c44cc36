// Plays a whole round at random, and judges each collection by a model that knows who typed what and when.
import { memoryAfter } from "../../../src/engine/index.ts";
import { buildWorkbook } from "../../support/build.ts";
import { ReadBook } from "../../support/read.ts";
import { collectInto, day, reply, roundOf } from "./support.ts";

const TEAMS = ["Yard", "Stores", "Office"];
const ANSWERS = ["salary", "raise", "remark"] as const;

interface Person {
  number: number;
  name: string;
  team: string;
  salary: number | null;
  raise: number | null;
  remark: string | null;
}

export interface Returned {
  name: string;
  bytes: Uint8Array;
  saved: string;
  /** Only for a real answer to this round. */
  answer?: { team: string; people: Person[] };
}

class Dice {
  private values = 0;
  constructor(private state: number) {}

  below(limit: number) {
    this.state = (Math.imul(this.state, 1_103_515_245) + 12_345) >>> 0;
    return (this.state >>> 12) % limit;
  }

  pick<T>(items: readonly T[]) {
    return items[this.below(items.length)];
  }

  shuffled<T>(items: readonly T[]) {
    const left = [...items];
    return items.map(() => left.splice(this.below(left.length), 1)[0]);
  }

  /** No two are the same, so a value shows who typed it. */
  fresh(field: string) {
    this.values += 1 + this.below(90);
    return field === "remark"
      ? `remark ${this.values}`
      : (field === "salary" ? 40_000 : 100) + this.values + 0.5;
  }
}

/** The master, its round, and every file that will ever come back. */
export async function prepareRound(seed: number) {
  const dice = new Dice(Math.imul(seed, 2_654_435_761));
  const hasId = dice.below(2) === 0;
  const rowsOf = (people: Person[]) => [
    [...(hasId ? ["Staff ID"] : []), "Name", "Team", "Salary", "Raise", "Remark"],
    ...people.map(({ number, name, team, salary, raise, remark }) => [
      ...(hasId ? [`E${1000 + number}`] : []),
      ...[name, team, salary, raise, remark],
    ]),
  ];
  let count = 0;
  const hire = (team: string): Person => {
    const number = ++count;
    const name = `${["Ada", "Bo", "Cy"][number % 3]} Quill${"abcdefghijklmnopqrstuvwxyz"[number % 26]}${"klmn"[Math.floor(number / 26)]}`;
    return { number, name, team, salary: dice.fresh("salary"), raise: null, remark: null };
  };
  const people = dice.shuffled(
    TEAMS.flatMap((team) => Array.from({ length: 2 + dice.below(3) }, () => hire(team))),
  );
  const earlier = people.map((person) => ({ ...person, salary: dice.fresh("salary") }));
  const lastMonth = await roundOf(buildWorkbook({ Data: rowsOf(earlier) }), day(-30));
  const round = await roundOf(buildWorkbook({ Data: rowsOf(people) }), day(1));

  const files: Returned[] = [];
  const save = (team, rows, copy, saved, answer?) => {
    const name = `${files.length}/${dice.pick([team, "my answers"])}.xlsx`;
    files.push({ name, saved, answer, bytes: reply(rows, dice.below(3) > 0 ? copy : {}, saved) });
  };
  for (const team of TEAMS) {
    const asSent = people.filter((person) => person.team === team);
    let own = asSent;
    for (let version = 0, last = dice.below(4); version < last; version++) {
      own = dice.shuffled(own).map((person) => ({ ...person }));
      for (let edit = 0; edit < 4; edit++) {
        const person = dice.pick(own);
        const field = dice.pick(ANSWERS);
        const sent = asSent.find(({ number }) => number === person.number);
        person[field] = sent && dice.below(3) === 0 ? sent[field] : dice.fresh(field);
      }
      const hired = own.find(({ number }) => number > people.length);
      const step = dice.below(6);
      if (step < 2) own.push(hire(team));
      if (step === 2 && hired) hired.name += "-Tarn";
      if (step === 3 && hired) own = own.filter((person) => person !== hired);
      save(team, rowsOf(own), round.copies[team], day(2 + files.length), { team, people: own });
    }
  }
  const late = dice.pick(TEAMS);
  const stale = earlier
    .filter(({ team }) => team === late)
    .map((person) => ({ ...person, raise: dice.fresh("raise") }));
  save(late, rowsOf(stale), lastMonth.copies[late], day(-20));
  const strangers = Array.from({ length: 6 }, () => hire(late));
  save(late, rowsOf([people[0], ...strangers]), {}, day(20));
  return { dice, people, files, round, lastMonth, rowsOf, hire, offset: Number(hasId) };
}

/** Gives how many answers should have reached the master, and how many did. */
export async function playRound(prepared: Awaited<ReturnType<typeof prepareRound>>) {
  const { dice, people, files, round, lastMonth, rowsOf, hire, offset } = prepared;
  const everyone = [...people, ...files.flatMap(({ answer }) => answer?.people ?? [])];
  const read = (book: ReadBook): Person[] =>
    book
      .sheet("Data")
      .rows.slice(1)
      .map((row) => {
        const [name, team, salary = null, raise = null, remark = null] = row.slice(offset);
        const known = everyone.find((person) => person.name === name);
        expect([name, known !== undefined]).toEqual([name, true]);
        return { number: known.number, name, team, salary, raise, remark };
      });

  let master = people.map((person) => ({ ...person }));
  let bytes = buildWorkbook({ Data: rowsOf(master) });
  /** As the file has it, and as Excel would keep it while the master is edited. */
  let remembered;
  let setting;
  /** The cells that the master's owner has changed since they were sent or collected, with what they held before. */
  const hers = new Map<string, unknown>();
  const removed = new Set<number>();
  const latest = new Map<string, Returned>();
  const tally = { expected: 0, arrived: 0 };

  for (let visit = 0; visit < 4; visit++) {
    for (let edits = dice.below(4); edits > 0; edits--) {
      const person = dice.pick(master);
      const field = dice.pick(ANSWERS);
      const cell = `${person.number} ${field}`;
      const step = dice.below(8);
      if (step === 0) master = dice.shuffled(master);
      else if (step === 1) everyone.push(master[master.push(hire(dice.pick(TEAMS))) - 1]);
      else if (step === 2 && master.length > 6) {
        removed.add(person.number);
        master = master.filter((other) => other !== person);
      } else {
        if (!hers.has(cell)) hers.set(cell, person[field]);
        person[field] = step < 5 && field !== "salary" ? null : dice.fresh(field);
        if (hers.get(cell) === person[field]) hers.delete(cell);
      }
      bytes = buildWorkbook({ Data: rowsOf(master) });
      setting = remembered;
    }

    const now = day(30 + visit);
    const mistake = dice.below(8);
    const { sent } =
      mistake === 0 ? await roundOf(bytes, now) : mistake === 1 && visit > 0 ? lastMonth : round;
    // Last month's answers against last month's ZIP would be no mistake that anything could show.
    const given = dice
      .shuffled(files)
      .filter((file) => dice.below(2) === 0 && (file.answer || sent !== lastMonth.sent));
    const returned = Object.fromEntries(given.map((file) => [file.name, file.bytes]));
    const choices = { now: new Date(now) };
    const { workbook, review, accepted, book } = await collectInto(bytes, returned, {
      sent,
      addRows: true,
      choices,
      memory: setting,
    });

    for (const file of given) {
      const { state } = review.files.find(({ name }) => name === file.name);
      if (!file.answer) expect([file.name, state]).not.toEqual([file.name, "used"]);
      else if (
        (sent === round.sent || state === "used") &&
        file.saved > (latest.get(file.answer.team)?.saved ?? "")
      )
        latest.set(file.answer.team, file);
    }
    const after = read(book);
    const numbers = after.map(({ number }) => number);
    expect(numbers).toEqual([...new Set(numbers)]);
    expect(numbers.filter((number) => removed.has(number))).toEqual([]);
    expect(numbers).toEqual(expect.arrayContaining(master.map(({ number }) => number)));
    for (const person of after) {
      const before = master.find(({ number }) => number === person.number);
      const file = latest.get(person.team);
      const answer = file?.answer.people.find(({ number }) => number === person.number);
      if (!before) expect(person).toEqual(answer);
      for (const field of before ? ANSWERS : []) {
        const cell = `${person.number} ${field}`;
        if (hers.has(cell) || !answer) expect([cell, person[field]]).toEqual([cell, before[field]]);
        else if (person[field] !== before[field])
          expect([cell, person[field]]).toEqual([cell, answer[field]]);
        const isDue = sent === round.sent && given.includes(file) && person.number <= people.length;
        if (!isDue || hers.has(cell) || !answer || before[field] === answer[field]) continue;
        tally.expected++;
        tally.arrived += Number(person[field] === answer[field]);
      }
    }
    remembered = memoryAfter(workbook, accepted, setting);
    master = after;
    bytes = book.bytes;
  }

  for (const copy of Object.values((await roundOf(bytes)).copies))
    expect(new ReadBook(copy.bytes).partsHolding("outcomes")).toEqual([]);
  return tally;
}

/** Ticking nothing would pass all else, so nearly all answers must have arrived. */
export async function playRounds(rounds: Map<number, Awaited<ReturnType<typeof prepareRound>>>) {
  const total = { expected: 0, arrived: 0 };
  for (const [seed, round] of rounds) {
    const { expected, arrived } = await playRound(round).catch((error) => {
      error.message = `With FUZZ_SEED=${seed} FUZZ_RUNS=1: ${error.message}`;
      throw error;
    });
    total.expected += expected;
    total.arrived += arrived;
  }
  expect(total.expected).toBeGreaterThanOrEqual(rounds.size - 1);
  expect(total.arrived).toBeGreaterThanOrEqual(0.9 * total.expected);
}

export async function prepareRounds(usualRuns: number) {
  const first = Number(process.env.FUZZ_SEED ?? 1);
  const rounds = new Map();
  for (let seed = first; seed < first + Number(process.env.FUZZ_RUNS ?? usualRuns); seed++)
    rounds.set(seed, await prepareRound(seed));
  return rounds;
}
