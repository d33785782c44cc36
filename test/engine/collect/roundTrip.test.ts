// Random work on both sides, judged by a model that knows which row is which.
import fc from "fast-check";
import { buildWorkbook } from "../../support/build.ts";
import { collectInto, copiesOf } from "./support.ts";

const TEAMS = ["a", "b", "c"];
const value = fc.constantFrom(null, "open", "done", "007", 1, 2, 3.5);
const work = fc.record({
  cells: fc.tuple(...[0, 1].map(() => fc.option(value, { nil: undefined, freq: 2 }))),
  isDeleted: fc.integer({ min: 0, max: 7 }).map((n) => n === 7),
  rank: fc.nat(9),
});
const record = fc.record({ team: fc.constantFrom(...TEAMS), cells: fc.tuple(value, value) });
const story = fc.record({
  rows: fc.array(fc.record({ record, master: work, copy: work }), { minLength: 4, maxLength: 14 }),
  added: fc.array(fc.record({ record, inMaster: fc.boolean() }), { maxLength: 4 }),
});

/** How a row's identity is written: as an id, or as two cells of which neither is unique. */
const STYLES = {
  "a named id": { id: "Id", header: ["Id"], cells: (n) => [`id${n}`] },
  "an id that is not named": { header: ["Id"], cells: (n) => [`id${n}`] },
  "no id": { header: ["Item", "Month"], cells: (n) => [`item${n % 5}`, `month${Math.floor(n / 5)}`] },
};

const edited = (cells, { cells: edits }) =>
  cells.map((cell, i) => (edits[i] === undefined ? cell : edits[i]));

test.each(Object.entries(STYLES))(
  "with %s, no edit is lost or misplaced, and collecting twice changes nothing",
  async (_, { id, header, cells: nameOf }) => {
    const line = (n, { team }, cells) => [team, ...nameOf(n), ...cells];
    const bookOf = (lines) => buildWorkbook({ Data: [["Team", ...header, "P", "Q"], ...lines] });
    let [edits, applied] = [0, 0];

    async function check({ rows: all, added: more }) {
      const rows = all.map((row, n) => ({ ...row, n }));
      const added = more.map((row, i) => ({
        ...row,
        n: 100 + 6 * i,
        name: header.map((_, k) => `new${i}${k}`),
      }));
      const newLine = ({ record: { team, cells }, name }) => [team, ...name, ...cells];
      const after = (side, keeps, isAdded) => [
        ...rows
          .filter((row) => !row[side].isDeleted && keeps(row))
          .sort((x, y) => x[side].rank - y[side].rank)
          .map((row) => line(row.n, row.record, edited(row.record.cells, row[side]))),
        ...added.filter(isAdded).map(newLine),
      ];
      const sent = await copiesOf(bookOf(rows.map(({ n, record }) => line(n, record, record.cells))), {
        sheets: [{ name: "Data", splitBy: "Team" }],
      });
      const masterLines = after(
        "master",
        () => true,
        ({ inMaster }) => inMaster,
      );
      fc.pre(masterLines.length > 1);
      const copyLines = Object.fromEntries(
        Object.keys(sent).map((team) => [
          team,
          after(
            "copy",
            (row) => row.record.team === team,
            (row) => !row.inMaster && row.record.team === team,
          ),
        ]),
      );
      const returned = Object.fromEntries(
        Object.entries(copyLines).map(([team, lines]) => [team, bookOf(lines)]),
      );
      const options = { sent, id, addRows: true };
      const { review, sheet, book } = await collectInto(bookOf(masterLines), returned, options);

      const width = 1 + header.length;
      const nameIn = (cells) => cells.slice(1, width).join();
      const result = new Map(sheet.rows.slice(1).map((cells) => [nameIn(cells), cells]));
      const isListed = (team, name) => {
        const row = copyLines[team].findIndex((cells) => nameIn(cells) === name) + 2;
        const isRefused = review.files.some((file) => file.name === team && file.state !== "used");
        return (
          isRefused ||
          review.notTaken.some(
            ({ file, address }) => file === team && address.replace(/^\d+:|^\D+/, "") === `${row}`,
          )
        );
      };
      expect(result.size).toBe(sheet.rows.length - 1);
      for (const { n, record, master, copy } of rows) {
        const name = nameOf(n).join();
        expect(result.has(name)).toBe(!master.isDeleted);
        const [ours, theirs] = [
          edited(record.cells, master),
          copy.isDeleted ? record.cells : edited(record.cells, copy),
        ];
        record.cells.forEach((old, i) => {
          const now = result.get(name)?.[width + i] ?? null;
          const isEdit = theirs[i] !== old;
          if (master.isDeleted) return expect(!isEdit || isListed(record.team, name)).toBe(true);
          if (!isEdit || theirs[i] === ours[i]) return expect(now).toBe(ours[i]);
          if (ours[i] === old) edits++;
          if (ours[i] === old && now === theirs[i]) return applied++;
          const isConflict = review.differences.some(
            ({ kind, offers }) => kind === "conflict" && offers[0].value === theirs[i],
          );
          expect([now, (ours[i] !== old && isConflict) || isListed(record.team, name)]).toEqual([
            ours[i],
            true,
          ]);
        });
      }
      for (const row of added.filter(({ inMaster, record }) => inMaster || sent[record.team])) {
        const cells = result.get(row.name.join());
        if (cells) expect(newLine(row).map((_, i) => cells[i] ?? null)).toEqual(newLine(row));
        else expect(!row.inMaster && isListed(row.record.team, row.name.join())).toBe(true);
      }
      expect((await collectInto(book.bytes, returned, options)).sheet.rows).toEqual(sheet.rows);
    }

    await fc.assert(fc.asyncProperty(story, check), {
      endOnFailure: true,
      seed: Number(process.env.FUZZ_SEED ?? 14),
      numRuns: Number(process.env.FUZZ_RUNS ?? 40),
    });
    // Listing everything would pass the rest.
    expect(applied / edits).toBeGreaterThanOrEqual(id ? 1 : 0.95);
  },
  120_000,
);
