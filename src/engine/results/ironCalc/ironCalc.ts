import type { Model } from "@ironcalc/wasm";
import type { Platform } from "../../common/platform.ts";

/** How many panics a process survives. After the last, results that need IronCalc are left to Excel. */
const RESTARTS = 100;

/** IronCalc's WebAssembly. A panic can leave its stack and heap in any state, so it is then started afresh. */
export class IronCalc {
  private static shared: Promise<IronCalc> | undefined;

  private starting: Promise<void> | undefined;
  private isUp = false;

  private constructor(
    private readonly model: typeof Model,
    private readonly starts: (() => Promise<unknown>)[],
  ) {}

  /** Loaded once, and started again if it has to be. */
  static async load(platform: Platform): Promise<IronCalc> {
    const loading = (IronCalc.shared ??= IronCalc.fetch(platform));
    // A download that failed may work next time.
    loading.catch(() => (IronCalc.shared = undefined));
    const ironCalc = await loading;
    await (ironCalc.starting ??= ironCalc.start());
    return ironCalc;
  }

  private static async fetch(platform: Platform): Promise<IronCalc> {
    const [{ default: start, Model }, wasm] = await Promise.all([
      import("@ironcalc/wasm"),
      platform.calculatorWasm().then((bytes) => WebAssembly.compile(bytes)),
    ]);
    // Once it runs, the package ignores a call to start it. So every start is called now, and left waiting for its code.
    const starts = Array.from({ length: 1 + RESTARTS }, () => {
      let release: (code: WebAssembly.Module) => void;
      const started = start({ module_or_path: new Promise((resolve) => (release = resolve)) });
      return (): Promise<unknown> => {
        release(wasm);
        return started;
      };
    });
    return new IronCalc(Model, starts);
  }

  get isRunning(): boolean {
    return this.isUp;
  }

  /** An empty workbook, which calculates only when told to. It must be freed. */
  newModel(): Model {
    const model = new this.model("", "en", "UTC", "en");
    model.pauseEvaluation();
    return model;
  }

  reportPanic(): void {
    this.isUp = false;
    this.starting = undefined;
  }

  private async start(): Promise<void> {
    const start = this.starts.pop();
    if (!start) throw new Error("IronCalc has panicked too often.");
    await start();
    this.isUp = true;
  }
}
