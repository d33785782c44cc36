// The part of Office.js that changes a workbook, carried out by LibreOffice Calc, which moves references as Excel does.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { PYTHON } from "../faithful/checkers.ts";

type Call = [name: string, ...parameters: unknown[]];
type Area = [sheet: string, top: number, left: number, bottom: number, right: number];

const LAST_COLUMN = 16_383;

export class Calc {
  private readonly process;
  private readonly answers;

  constructor(private readonly folder: string) {
    this.process = spawn(PYTHON, ["-B", "test/full/replay/calc.py", folder], {
      stdio: ["pipe", "pipe", "inherit"],
    });
    this.answers = createInterface(this.process.stdout)[Symbol.asyncIterator]();
  }

  async ask(calls: Call[]): Promise<unknown[]> {
    this.process.stdin.write(`${JSON.stringify(calls)}\n`);
    const { value, done } = await this.answers.next();
    if (done) throw new Error("LibreOffice did not run. Install it, and python3-uno.");
    const answer = JSON.parse(value);
    if (answer.error) throw new Error(answer.error);
    return answer;
  }

  /** A workbook as Calc saves it, with fresh results, after `work` has changed it through `Excel.run`. */
  async saved(bytes: Uint8Array, work?: () => Promise<unknown>): Promise<Uint8Array> {
    const [opened, saved] = ["opened.xlsx", "saved.xlsx"].map((name) => join(this.folder, name));
    writeFileSync(opened, bytes);
    await this.ask([["open", opened]]);
    Object.assign(globalThis, { Excel: { run: (_, batch) => batch(contextOn(this)) } });
    try {
      await work?.();
    } finally {
      await this.ask([["save", saved]]);
    }
    return readFileSync(saved);
  }

  async stop(): Promise<void> {
    this.process.stdin.end();
    if (this.process.exitCode === null) await once(this.process, "exit");
  }
}

/** As in Office.js, calls wait for `sync`, and so does whatever is loaded. */
function contextOn(calc: Calc) {
  const queue: { call: Call; take?: (result) => void }[] = [];
  const send = (call: Call, take?: (result) => void) => void queue.push({ call, take });
  /** What no workbook here has, such as protection or a filter. */
  const known = (properties: object) => ({ ...properties, load: () => known(properties) });

  function rangeAt(area: Area) {
    const loaded: Record<string, unknown> = {};
    const range = {
      area,
      untrack: () => range,
      load(names: string) {
        for (const name of names.split(",")) send([name, area], (result) => (loaded[name] = result));
        return range;
      },
      get values() {
        return loaded.values;
      },
      get formulas() {
        return loaded.formulas;
      },
      set formulas(entries) {
        send(["setFormulas", area, entries]);
      },
      delete: () => send(["delete", area]),
      insert: () => (send(["insert", area]), range),
      clear: () => send(["clear", area]),
      copyFrom: (source, what) => send(["copyFrom", area, source.area, what]),
    };
    return range;
  }

  const namesOf = (sheet: string | null) => ({
    getItem(name: string) {
      let loaded: string;
      const item = {
        load: () => (send(["nameFormula", sheet, name], (result) => (loaded = result)), item),
        get formula() {
          return loaded;
        },
        set formula(formula) {
          send(["setNameFormula", sheet, name, formula]);
        },
      };
      return item;
    },
  });

  function listOf(call: Call, itemAt: (name: string, at: number) => object) {
    const list = { items: [], load: () => (send(call, (names) => (list.items = names.map(itemAt))), list) };
    return list;
  }

  function chartAt(sheet: string, at: number, name?: string) {
    const series = {
      chartType: "ColumnClustered",
      getDimensionDataSourceString(dimension: string) {
        const source = { value: "" };
        send(["chartSource", sheet, at, dimension], (result) => (source.value = result));
        return source;
      },
      setValues: ({ area }) => send(["setChartSource", sheet, at, "Values", area]),
      setXAxisValues: ({ area }) => send(["setChartSource", sheet, at, "Categories", area]),
    };
    return { name, context, series: { ...known({ items: [series] }), getItemAt: () => series } };
  }

  const sheetNamed = (name: string) => ({
    name,
    context,
    protection: known({ protected: false }),
    autoFilter: known({ isDataFiltered: false }),
    names: namesOf(name),
    tables: {
      ...known({ items: [] }),
      getItem: (table: string) => ({ resize: ({ area }) => send(["resizeTable", table, area]) }),
    },
    charts: Object.assign(
      listOf(["chartNames", name], (chart, at) => chartAt(name, at, chart)),
      { getItemAt: (at: number) => chartAt(name, at) },
    ),
    getRangeByIndexes: (row, column, rows, columns) =>
      rangeAt([name, row, column, row + rows - 1, column + columns - 1]),
    getRange(rows: string) {
      const [first, last] = rows.split(":").map(Number);
      return rangeAt([name, first - 1, 0, last - 1, LAST_COLUMN]);
    },
  });

  const context = {
    application: { suspendApiCalculationUntilNextSync() {} },
    trace() {},
    workbook: {
      names: namesOf(null),
      worksheets: Object.assign(listOf(["sheetNames"], sheetNamed), { getItem: sheetNamed }),
    },
    async sync() {
      const batch = queue.splice(0);
      const results = await calc.ask(batch.map(({ call }) => call));
      batch.forEach(({ take }, at) => take?.(results[at]));
    },
  };
  return context;
}
