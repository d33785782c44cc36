// Draws the PNG sizes that the manifest names from the SVGs in assets/. Needs Chromium: set $CHROMIUM.
import { readFile } from "node:fs/promises";
import { chromium } from "playwright-core";

const SIZES = { icon: [16, 32, 64, 80], column: [16, 32, 80], visible: [16, 32, 80] };

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const page = await browser.newPage();
for (const [name, sizes] of Object.entries(SIZES)) {
  await page.setContent(`<body style="margin: 0">${await readFile(`assets/${name}.svg`, "utf8")}`);
  for (const size of sizes) {
    await page.setViewportSize({ width: size, height: size });
    await page.screenshot({ path: `assets/${name}-${size}.png`, omitBackground: true });
  }
}
await browser.close();
