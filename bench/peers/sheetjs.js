// A split that keeps only the values, with SheetJS: sheetjs.js MASTER OUT
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import * as XLSX from "@e965/xlsx";

const [master, out] = process.argv.slice(2);
const book = XLSX.read(readFileSync(master), {
  dense: true,
  cellFormula: false,
  cellText: false,
  cellHTML: false,
  sheets: "Sales",
});
const [header, ...rows] = XLSX.utils.sheet_to_json(book.Sheets.Sales, { header: 1, raw: true });

const teams = new Map();
for (const row of rows.slice(0, -1)) (teams.get(row[1]) ?? teams.set(row[1], [header]).get(row[1])).push(row);

mkdirSync(out);
for (const [team, table] of teams) {
  const copy = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet(table, { dense: true }), "Sales");
  writeFileSync(`${out}/${team}.xlsx`, XLSX.write(copy, { type: "buffer", compression: true }));
}
