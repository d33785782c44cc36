// Writes assets/sample.xlsx, the workbook behind "Try a sample": a title, a list of orders, a total, a summary,
// and a pivot table with its chart.
import { writeFileSync } from "node:fs";
import ExcelJS from "exceljs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { pivotCache, pivotTable, pivotTypes, relationships } from "./pivot-parts.js";
import { CHART_TYPES, chartParts } from "./sample-chart.js";

const REGIONS = ["North", "South", "East", "West", "South", "North", "East"];
const STATUSES = ["Paid", "Open", "Paid", "Overdue", "Paid", "Open"];
const PRODUCTS = [
  ["Desk lamp", 24.5],
  ["Notebook", 3.2],
  ["Office chair", 189],
  ["Stapler", 8.75],
  ["Whiteboard", 64],
];
const ORDERS = 60;
const FIRST_ROW = 4;
const LAST_ROW = FIRST_ROW + ORDERS - 1;
const MONEY = "#,##0.00";

const book = new ExcelJS.Workbook();
book.creator = book.lastModifiedBy = "CopyCull";

const orders = book.addWorksheet("Orders", { views: [{ state: "frozen", ySplit: FIRST_ROW - 1 }] });
orders.columns = [
  { width: 10 },
  { width: 10 },
  { width: 14 },
  { width: 12, style: { numFmt: "yyyy-mm-dd" } },
  { width: 8 },
  { width: 10, style: { numFmt: MONEY } },
  { width: 12, style: { numFmt: MONEY } },
  { width: 10 },
  { width: 28 },
];
orders.addRow(["Office supply orders"]).font = { bold: true, size: 14 };
orders.addRow([]);
orders
  .addRow(["Order", "Region", "Product", "Date", "Units", "Price", "Amount", "Status", "Comment"])
  .eachCell((cell) => {
    cell.style = {
      font: { bold: true, color: { argb: "FFFFFFFF" } },
      fill: { type: "pattern", pattern: "solid", fgColor: { argb: "FF107C41" } },
    };
  });

let total = 0;
for (let index = 0; index < ORDERS; index++) {
  const row = FIRST_ROW + index;
  const [product, price] = PRODUCTS[(index * 3) % PRODUCTS.length];
  const units = ((index * 5) % 11) + 1;
  const amount = Math.round(units * price * 100) / 100;
  total += amount;
  orders.addRow([
    1001 + index,
    REGIONS[index % REGIONS.length],
    product,
    new Date(Date.UTC(2025, 0, 6 + index)),
    units,
    price,
    { formula: `E${row}*F${row}`, result: amount },
    STATUSES[index % STATUSES.length],
  ]);
}
total = Math.round(total * 100) / 100;
const totalRow = orders.addRow(["Total"]);
totalRow.getCell("G").value = { formula: `SUM(G${FIRST_ROW}:G${LAST_ROW})`, result: total };
totalRow.font = { bold: true };

const summary = book.addWorksheet("Summary");
summary.columns = [{ width: 18 }, { width: 14 }];
summary.addRow(["Number of orders", { formula: `COUNT(Orders!A${FIRST_ROW}:A${LAST_ROW})`, result: ORDERS }]);
summary.addRow(["Value of orders", { formula: `Orders!G${LAST_ROW + 1}`, result: total }]);
summary.getCell("B2").numFmt = MONEY;

const valuesIn = (row) => row.values.slice(1).map((value) => value.result ?? value);
const cache = pivotCache({
  sheet: "Orders",
  ref: `A${FIRST_ROW - 1}:I${LAST_ROW}`,
  headers: valuesIn(orders.getRow(FIRST_ROW - 1)),
  rows: orders.getRows(FIRST_ROW, ORDERS).map(valuesIn),
  listed: ["Product"],
});
const pivot = pivotTable(cache, 1, { name: "Products", down: "Product", sum: "Amount" });
const dashboard = book.addWorksheet("Dashboard");
dashboard.columns = [{ width: 18 }, { width: 16 }];
dashboard.addRow(["Amount by product"]).font = { bold: true, size: 14 };
dashboard.addRow([]);
for (const row of dashboard.addRows(pivot.cells).slice(1)) row.getCell("B").numFmt = MONEY;

// ExcelJS writes neither pivot tables nor charts, so their parts are added to its file.
const files = unzipSync(new Uint8Array(await book.xlsx.writeBuffer()));
const append = (part, end, xml) => (files[part] = strToU8(strFromU8(files[part]).replace(end, xml + end)));
const added = {
  ...cache.parts,
  ...pivot.parts,
  ...chartParts("Dashboard", "Products", pivot.cells),
  "xl/worksheets/_rels/sheet3.xml.rels": relationships([
    ["drawing", "../drawings/drawing1.xml"],
    ["pivotTable", "../pivotTables/pivotTable1.xml"],
  ]),
};
for (const [part, xml] of Object.entries(added)) files[part] = strToU8(xml);
append("[Content_Types].xml", "</Types>", pivotTypes(added) + CHART_TYPES);
append("xl/worksheets/sheet3.xml", "</worksheet>", '<drawing r:id="rId1"/>');
append("xl/workbook.xml", "</workbook>", '<pivotCaches><pivotCache cacheId="1" r:id="cache"/></pivotCaches>');
append(
  "xl/_rels/workbook.xml.rels",
  "</Relationships>",
  '<Relationship Id="cache" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/pivotCacheDefinition" Target="pivotCache/pivotCacheDefinition1.xml"/>',
);
const parts = Object.entries(files).filter(([name]) => !name.endsWith("/"));
writeFileSync("assets/sample.xlsx", zipSync(Object.fromEntries(parts)));
