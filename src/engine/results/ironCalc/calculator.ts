import { LAST_COLUMN } from "../../common/address.ts";
import type { Platform } from "../../common/platform.ts";
import { STEPS, type Budget } from "../budget.ts";
import { Grid, NoResult, UNAVAILABLE, UNSUPPORTED, type Values } from "../operands.ts";
import { CallModel, type Argument } from "./callModel.ts";
import { IronCalc } from "./ironCalc.ts";

/** Interrupts a calculation, which can be taken up again after `Calculator.start`. */
export const NOT_STARTED = new Error("IronCalc has not been started.");

const MOST_MODELS = 200;
/** A model grows with all that was ever entered, so it is replaced after this many entries and twice its size. */
const MOST_ENTRIES = 5000;

/** Has IronCalc make one function call at a time, so that no chain of formulas can overflow its stack. */
export class Calculator {
  /** Null if it could not be started. */
  private ironCalc: IronCalc | null | undefined;
  private readonly models = new Map<string, CallModel>();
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
    if (this.panicked.has(name)) throw UNSUPPORTED;
    if (!ironCalc?.isRunning) throw ironCalc === null ? UNAVAILABLE : NOT_STARTED;
    try {
      return this.modelFor(ironCalc, name, args).call(name, args);
    } catch (error) {
      if (error instanceof NoResult) throw error;
      ironCalc.reportPanic();
      this.panicked.add(name);
      this.free();
      throw UNSUPPORTED;
    }
  }

  /** Must be called before anything is awaited, since IronCalc may be restarted meanwhile. */
  free(): void {
    for (const model of this.models.values()) {
      try {
        model.free();
      } catch {
        // After a panic, its memory goes with the whole instance.
      }
    }
    this.models.clear();
  }

  /** Calls of one shape share a model, which may then have most of their values already. */
  private modelFor(ironCalc: IronCalc, name: string, args: readonly Argument[]): CallModel {
    let [key, width, size] = [name, 0, 0];
    for (const arg of args) {
      key += arg instanceof Grid ? `,[${arg.width}]` : arg === undefined ? "," : ",1";
      width += arg instanceof Grid ? arg.width : 1;
      size += arg instanceof Grid ? arg.values.length : 1;
    }
    if (width > LAST_COLUMN) throw UNSUPPORTED;
    const known = this.models.get(key);
    if (known && known.entries < MOST_ENTRIES + 2 * size) return known;

    this.budget.spend(STEPS.model);
    if (known) known.free();
    else if (this.models.size >= MOST_MODELS) this.free();
    const model = new CallModel(ironCalc.newModel(), this.budget);
    this.models.set(key, model);
    return model;
  }
}
