// One report for each region of the sample workbook: node examples/library.js assets/sample.xlsx reports
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { openWorkbook } from "copycull";

const [path, folder] = process.argv.slice(2);
const master = await openWorkbook(await readFile(path));
const orders = master.stage("Orders", { headerRow: 3 });
const regions = new Set(orders.modifiableRows().map((row) => orders.get(`B${row}`)));

await mkdir(folder, { recursive: true });
for (const region of regions) {
  const book = master.copy();
  const sheet = book.sheet("Orders").rename(`${region} orders`);
  sheet.cull({ Region: (value) => value === region, Units: (value) => value >= 10 });
  sheet.set("J3", "With tax");
  sheet.addFormulas({ J: (row) => `=G${row}*1.2` }, { numberFormats: { J: "accounting" } });

  await writeFile(join(folder, `${sheet.name}.${book.extension}`), await book.save());
  for (const { message } of book.warnings) console.warn(message);
}
