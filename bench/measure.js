import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { deflateRawSync } from "node:zlib";
import { unzipSync } from "fflate";

const PEAK = new URL("peak.js", import.meta.url).href;

/** Times a whole Node process, and gives the run of median time. `out` is removed before each run. */
export function measure(args, { runs, out }) {
  const results = Array.from({ length: runs }, () => {
    rmSync(out, { recursive: true, force: true });
    const start = performance.now();
    const run = spawnSync(process.execPath, ["--import", PEAK, ...args], {
      stdio: ["ignore", "pipe", "pipe", "pipe"],
      maxBuffer: 2 ** 30,
    });
    const seconds = (performance.now() - start) / 1000;
    if (run.status !== 0) throw new Error(`${args.join(" ")} failed: ${run.stderr}`);
    return { seconds, megabytes: Number(run.output[3]) / 1024, output: String(run.stdout) };
  });
  return results.sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}

export function median(figures) {
  return figures.toSorted((a, b) => a - b)[figures.length >> 1];
}

export function filesIn(folder) {
  return readdirSync(folder).map((name) => join(folder, name));
}

/** The size of a folder's workbooks over what it would be with every part deflated at level 6. */
export function sizeRatio(folder) {
  let [actual, atLevel6] = [0, 0];
  for (const bytes of filesIn(folder).map((file) => readFileSync(file))) {
    actual += bytes.length;
    atLevel6 += bytes.length;
    const parts = unzipSync(bytes, { filter: ({ size }) => ((atLevel6 -= size), true) });
    for (const part of Object.values(parts)) atLevel6 += deflateRawSync(part, { level: 6 }).length;
  }
  return actual / atLevel6;
}
