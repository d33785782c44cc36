// A split that keeps only the values, with ExcelJS: exceljs.js MASTER OUT
import { mkdirSync } from "node:fs";
import ExcelJS from "exceljs";

const [master, out] = process.argv.slice(2);
const book = await new ExcelJS.Workbook().xlsx.readFile(master);
const [header, ...rows] = book
  .getWorksheet("Sales")
  .getSheetValues()
  .slice(1, -1)
  .map((row) => row.slice(1).map((cell) => cell?.result ?? cell));

const teams = new Map();
for (const row of rows) (teams.get(row[1]) ?? teams.set(row[1], [header]).get(row[1])).push(row);

mkdirSync(out);
for (const [team, table] of teams) {
  const copy = new ExcelJS.stream.xlsx.WorkbookWriter({ filename: `${out}/${team}.xlsx` });
  const sheet = copy.addWorksheet("Sales");
  for (const row of table) sheet.addRow(row).commit();
  await copy.commit();
}
