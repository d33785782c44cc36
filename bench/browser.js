// The pane's figures: a master is split in Chromium, on the real office.js against the stand-in for Excel on Windows.
// Needs the built site and Chromium. On its own: node bench/browser.js MASTER.xlsx
import { readFile } from "node:fs/promises";
import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const LIMITS = ["10", "20", "30", "40", "50"];

/**
 * @param {string} master The path of a workbook whose first sheet has both columns.
 * @param {{ splitBy?: string, numberColumn?: string }} columns
 * @returns Figures in bytes and milliseconds:
 * - `firstLoadBytes`: the site's own files, gzipped, up to the first preview. office.js is not among them.
 * - `calculatorInFirstLoad`: whether the calculation engine is.
 * - `openMs`: from loading the page to its first screen, for which the master is read and indexed.
 * - `planMs`: from choosing the column to the first preview, which plans the copies while the user looks on.
 * - `runMs`: from pressing Create to the list of `copies`, for which it is read again. `zipMs`: packing them.
 * - `transferMs`: the part of opening and running in which the stand-in hands over the bytes.
 *   The page loads most of its code meanwhile.
 * - `jobMs`: opening and running less that part. This is the work that the command line does too, except that
 *   opening picks a list and ranks its columns, and that the planning is in `planMs`.
 * - `previewMs`: the slowest of five changes to a condition, from the input event to the new preview.
 * - `longestBlockMs`: the page's longest task in all of that, or 0 if none took 50 ms.
 */
export async function measureBrowser(master, { splitBy = "Team", numberColumn = "Quantity" } = {}) {
  const { Desk, StandInExcel, SITE_FOLDER } = await testHost();
  const desk = await Desk.start();
  try {
    const excel = new StandInExcel(await readFile(master), basename(master));
    const transfer = timeTransfers(excel);
    // For its first seconds, Chromium takes both cores of a small machine for its own start. The cache stays empty.
    const { page } = await desk.inExcel(excel, "windows", { settle: 4000 });
    page.setDefaultTimeout(60_000);
    await page.evaluate(watchPage);
    const press = (name) => page.getByRole("button", { name }).click();
    const shown = (text) => page.evaluate((source) => window.shownAt(source), text);

    const openMs = await shown("Split by");
    await page.getByLabel("Split by", { exact: true }).selectOption({ label: splitBy });
    const planMs = (await shown("Create \\d")) - (await page.evaluate("window.chosenAt"));
    const firstLoad = desk.fetched.filter((url) => url.startsWith(desk.site.url));

    await press(/^Create \d/);
    const runMs = (await shown("cop(y|ies) ready")) - (await page.evaluate("window.actedAt"));
    const copies = Number.parseInt((await page.getByRole("heading").innerText()).replace(",", ""));
    await press("Download all as ZIP");
    const zipMs = (await shown("in your downloads")) - (await page.evaluate("window.actedAt"));

    await press("Back");
    await press("Keep only some rows");
    await press("Add a condition");
    await page.getByLabel("Column", { exact: true }).selectOption({ label: numberColumn });
    const previews = [];
    for (const limit of LIMITS) {
      await page.getByLabel("Value", { exact: true }).fill(limit);
      previews.push((await shown("in copies")) - (await page.evaluate("window.actedAt")));
    }

    if (desk.mishaps.length > 0) throw new Error(desk.mishaps.join("\n"));
    const paths = new Set(firstLoad.map((url) => url.slice(desk.site.url.length).split("?")[0]));
    const files = await Promise.all([...paths].map((path) => readFile(`${SITE_FOLDER}/${path}`)));
    return {
      firstLoadBytes: files.reduce((sum, file) => sum + gzipSync(file).length, 0),
      calculatorInFirstLoad: [...paths].some((path) => path.endsWith(".wasm")),
      openMs: Math.round(openMs),
      planMs: Math.round(planMs),
      runMs: Math.round(runMs),
      zipMs: Math.round(zipMs),
      transferMs: Math.round(transfer.ms),
      jobMs: Math.round(openMs + runMs - transfer.ms),
      copies,
      previewMs: Math.round(Math.max(...previews)),
      longestBlockMs: Math.round(await page.evaluate("window.longestTask")),
    };
  } finally {
    await desk.stop();
  }
}

function timeTransfers(excel) {
  const transfer = { ms: 0 };
  const answer = excel.answer.bind(excel);
  excel.answer = (request) => {
    if (request.call === "openFile") transfer.ms -= performance.now();
    if (request.call === "closeFile") transfer.ms += performance.now();
    return answer(request);
  };
  return transfer;
}

/** Runs in the page, so that its times leave out the driver's round trips. They count from the page's loading. */
function watchPage() {
  window.longestTask = 0;
  new PerformanceObserver((tasks) => {
    window.longestTask = Math.max(window.longestTask, ...tasks.getEntries().map(({ duration }) => duration));
  }).observe({ type: "longtask", buffered: true });

  const states = [];
  function onAction({ isTrusted, timeStamp }) {
    if (!isTrusted) return;
    window.actedAt = timeStamp;
    states.length = 0;
  }
  for (const type of ["click", "input"]) window.addEventListener(type, onAction, true);
  // The driver chooses from a list by script, so that event is not trusted.
  window.addEventListener("change", ({ timeStamp }) => (window.chosenAt = timeStamp), true);

  function note() {
    if (!document.querySelector("[aria-busy=true]"))
      states.push({ at: performance.now(), text: document.body.textContent });
  }
  new MutationObserver(note).observe(document.body, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: ["aria-busy"],
  });
  note();

  window.shownAt = async (source) => {
    for (const deadline = performance.now() + 60_000; performance.now() < deadline;) {
      const state = states.find(({ text }) => new RegExp(source).test(text));
      if (state) return state.at;
      await new Promise((resume) => setTimeout(resume, 50));
    }
    throw new Error(`The pane never showed /${source}/. It shows: ${document.body.textContent}`);
  };
}

/** The browser tests' host, which is TypeScript. */
async function testHost() {
  const outfile = resolve("node_modules/.cache/copycull/host.mjs");
  const contents = ["desk", "site", "standInExcel"].map((name) => `export * from "./${name}.ts";`).join("\n");
  await build({
    stdin: { contents, resolveDir: "test/full/browser/host" },
    bundle: true,
    format: "esm",
    packages: "external",
    platform: "node",
    outfile,
  });
  return import(pathToFileURL(outfile).href);
}

if (process.argv[1] && import.meta.url === pathToFileURL(process.argv[1]).href) {
  console.log(await measureBrowser(process.argv[2]));
}
