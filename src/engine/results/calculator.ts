import { LAST_COLUMN } from "../common/address.ts";
import type { Platform } from "../common/platform.ts";
import { CellError, sameValue } from "../master/values.ts";
import { Bench, type Argument } from "./bench.ts";
import { STEPS, type Budget } from "./budget.ts";
import { IronCalc } from "./ironCalc.ts";
import { asGrid, Doubt, Grid, UNAVAILABLE, UNSUPPORTED, type Values } from "./operands.ts";

/** Interrupts a calculation, which can be taken up again after `Calculator.start`. */
export const NOT_STARTED = new Error("IronCalc has not been started.");

const MOST_BENCHES = 200;
const MOST_RESULTS = 5000;
/** A model grows with all that was ever entered, so it is replaced after this many entries and twice its size. */
const MOST_ENTRIES = 5000;

/** Functions for which it makes no difference how many empty rows end a whole column. */
const IGNORES_EMPTY_END = /^(X?MATCH|(SUM|AVERAGE|MAX|MIN)IFS?|RANK.*|LARGE|SMALL|MEDIAN)$/;

interface Station {
  readonly bench: Bench;
  /** The arrays of the last call, and the results for them by the other arguments. */
  grids: readonly Grid[];
  readonly results: Map<string, Values>;
}

/** Has IronCalc make one function call at a time, so that no chain of formulas can overflow its stack. */
export class Calculator {
  /** Null if it could not be started. */
  private ironCalc: IronCalc | null | undefined;
  private readonly stations = new Map<string, Station>();
  private readonly panicked = new Set<string>();

  constructor(
    private readonly platform: Platform,
    private readonly budget: Budget,
  ) {}

  async start(): Promise<void> {
    // Without it, the copy is still sound.
    this.ironCalc = await IronCalc.load(this.platform).catch(() => null);
  }

  call(name: string, args: readonly Argument[]): Values {
    const { ironCalc } = this;
    if (this.panicked.has(name) || !/^[A-Z][A-Z\d.]*$/.test(name)) throw UNSUPPORTED;
    if (!ironCalc?.isRunning) throw ironCalc === null ? UNAVAILABLE : NOT_STARTED;
    try {
      return this.callAt(this.station(ironCalc, name, args), name, args);
    } catch (error) {
      if (error instanceof Doubt) throw error;
      ironCalc.reportPanic();
      this.panicked.add(name);
      this.free();
      throw UNSUPPORTED;
    }
  }

  /** Must be called before anything is awaited, since IronCalc may be restarted meanwhile. */
  free(): void {
    for (const { bench } of this.stations.values()) {
      try {
        bench.free();
      } catch {
        // After a panic, its memory goes with the whole instance.
      }
    }
    this.stations.clear();
  }

  private callAt(station: Station, name: string, args: readonly Argument[]): Values {
    const { bench, results } = station;
    const grids = args.filter((arg) => arg instanceof Grid);
    if (results.size >= MOST_RESULTS || grids.some((grid, i) => grid !== station.grids[i])) results.clear();
    station.grids = grids;

    const key = args.map(keyOf).join();
    if (!results.has(key)) {
      const result = bench.call(name, args, 0);
      // Whole columns are cut short. That is safe if one row more changes nothing.
      const isCut = grids.some(({ heldRows, height }) => heldRows < height) && !IGNORES_EMPTY_END.test(name);
      if (isCut && !sameValues(result, bench.call(name, args, 1))) throw UNSUPPORTED;
      results.set(key, result);
    }
    return results.get(key)!;
  }

  /** Calls on the same columns share a model, which then has their values already. */
  private station(ironCalc: IronCalc, name: string, args: readonly Argument[]): Station {
    let [key, width, size] = [name, 0, 0];
    for (const arg of args) {
      if (!(arg instanceof Grid)) key += arg === undefined ? "," : ",1";
      else key += `,${arg.width}@${arg.source?.sheet.master.position}:${arg.source?.area.left}`;
      width += arg instanceof Grid ? arg.width : 1;
      size += arg instanceof Grid ? arg.values.length : 1;
    }
    if (width > LAST_COLUMN) throw UNSUPPORTED;
    const known = this.stations.get(key);
    if (known && known.bench.entries < MOST_ENTRIES + 2 * size) return known;

    this.budget.spend(STEPS.model);
    if (known) known.bench.free();
    else if (this.stations.size >= MOST_BENCHES) this.free();
    const timeZone = /^(NOW|TODAY)$/.test(name) ? Intl.DateTimeFormat().resolvedOptions().timeZone : "UTC";
    const station = {
      bench: new Bench(ironCalc.newModel(timeZone), this.budget),
      grids: [],
      results: new Map(),
    };
    this.stations.set(key, station);
    return station;
  }
}

function keyOf(arg: Argument): string {
  if (typeof arg === "string") return `${arg.length}"${arg}`;
  return arg instanceof CellError ? arg.code : arg instanceof Grid ? "" : String(arg);
}

function sameValues(first: Values, second: Values): boolean {
  const [a, b] = [asGrid(first).values, asGrid(second).values];
  return a.length === b.length && a.every((value, i) => sameValue(value, b[i]));
}
