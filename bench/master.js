// Writes the benchmark's master: a sheet of orders with a formula in each row, a total row and a summary sheet.
import { writeFileSync } from "node:fs";
import { Zip, ZipDeflate } from "fflate";
import { pivotCache, pivotTable, pivotTypes, relationships } from "../scripts/pivot-parts.js";

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const HEADERS = "Order Team Customer Product Date Price Quantity Total Status City Discount Note".split(" ");
const STATUSES = ["Open", "Paid", "Void"];
const [BOLD, MONEY, DATE] = [1, 2, 3];
const PIVOTS = [
  { name: "Teams", down: "Team", across: "Status", sum: "Total" },
  { name: "Products", down: "Product", sum: "Total" },
  { name: "Cities", down: "City", across: "Status", sum: "Quantity" },
];

/**
 * - `runningBalance` adds a column that builds on the row above.
 * - `sumifs` adds that many to the summary.
 * - `pivots` adds three pivot tables of the orders, each on a sheet of its own, and their saved records.
 * - `links` gives each order a link to a web page of its own.
 * - `beside` puts a short list of rates to the right of the orders.
 * - `moreSheets` adds that many sheets of 1,000 rows: the orders' lines, and then plans by team.
 */
export function writeMaster(path, options) {
  const { rows, keys, sumifs = 0, pivots = false, links = false, moreSheets = 0 } = options;
  const chunks = [];
  const zip = new Zip((error, chunk) => chunks.push(chunk));
  const addPart = (name, pieces) => {
    const part = new ZipDeflate(name, { level: 6 });
    zip.add(part);
    for (const piece of pieces) part.push(Buffer.from(piece));
    part.push(new Uint8Array(), true);
  };
  const strings = new Map();
  const sums = { all: 0, byProduct: new Map(), records: pivots ? [] : undefined };
  addPart("xl/worksheets/sheet1.xml", salesSheet(options, strings, sums));
  if (links) addPart("xl/worksheets/_rels/sheet1.xml.rels", [linkTargets(rows)]);
  addPart("xl/worksheets/sheet2.xml", [summarySheet({ rows, sumifs }, strings, sums)]);
  const pivotParts = pivots ? pivotSheets(sums.records, strings) : {};
  const names = ["Sales", "Summary", ...(pivots ? PIVOTS.map(({ name }) => name) : [])];
  for (let i = 0; i < moreSheets; i++) {
    const number = names.push(i === 0 ? "Lines" : `Plan ${i}`);
    addPart(`xl/worksheets/sheet${number}.xml`, [smallSheet(i, { rows, keys }, strings)]);
  }
  addPart("xl/sharedStrings.xml", [
    `<sst xmlns="${MAIN}">`,
    [...strings.keys()].map((text) => `<si><t>${text}</t></si>`).join(""),
    "</sst>",
  ]);
  for (const [name, xml] of Object.entries({ ...pivotParts, ...smallParts(names, pivotParts) }))
    addPart(name, [xml]);
  zip.end();
  writeFileSync(path, Buffer.concat(chunks));
}

const team = (number) => `Team ${String(number).padStart(3, "0")}`;

/** Each cell is text, a number, or `{ value, style, formula }`. */
function rowXml(row, cells, strings) {
  const xml = cells.map((cell, i) => {
    if (cell === null) return "";
    const { value, style, formula } = typeof cell === "object" ? cell : { value: cell };
    const tag = `<c r="${String.fromCharCode(65 + i)}${row}"${style ? ` s="${style}"` : ""}`;
    if (typeof value === "number") return `${tag}>${formula ? `<f>${formula}</f>` : ""}<v>${value}</v></c>`;
    if (!strings.has(value)) strings.set(value, strings.size);
    return `${tag} t="s"><v>${strings.get(value)}</v></c>`;
  });
  return `<row r="${row}" spans="1:${cells.length}">${xml.join("")}</row>`;
}

function* salesSheet({ rows, keys, runningBalance, links, beside }, strings, sums) {
  let seed = 1;
  const below = (limit) => Math.floor(((seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647) * limit);
  const last = rows + 1;
  const headers = [
    ...HEADERS,
    ...(runningBalance ? ["Balance"] : []),
    ...(beside ? [null, "Currency", "Rate"] : []),
  ];
  let xml =
    `<worksheet xmlns="${MAIN}" xmlns:r="${OFFICE}"><dimension ref="A1:${String.fromCharCode(64 + headers.length)}${last + 1}"/><sheetViews><sheetView workbookViewId="0">` +
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><sheetData>' +
    rowXml(
      1,
      headers.map((value) => value && { value, style: BOLD }),
      strings,
    );

  for (let row = 2; row <= last; row++) {
    const [price, quantity, product] = [(100 + below(49_900)) / 100, 1 + below(79), `Product ${below(400)}`];
    const total = Math.round(price * quantity * 100) / 100;
    sums.all += total;
    sums.byProduct.set(product, (sums.byProduct.get(product) ?? 0) + total);
    const cells = [
      row - 1,
      team(below(keys)),
      `Customer ${below(rows / 5)}`,
      product,
      { value: 45_000 + below(700), style: DATE },
      { value: price, style: MONEY },
      quantity,
      { value: total, style: MONEY, formula: `ROUND(F${row}*G${row},2)` },
      STATUSES[below(3)],
      `City ${below(150)}`,
      below(30) / 100,
      `ref-${[0, 0]
        .map(() =>
          below(2 ** 20)
            .toString(16)
            .padStart(5, "0"),
        )
        .join("")}`,
    ];
    sums.records?.push(
      cells.map((cell) =>
        cell.style === DATE ? new Date(Date.UTC(1899, 11, 30 + cell.value)) : (cell.value ?? cell),
      ),
    );
    if (runningBalance) cells.push({ value: sums.all, style: MONEY, formula: `SUM(H$2:H${row})` });
    if (beside && row <= 21) cells.push(null, `Currency ${row}`, row / 8);
    xml += rowXml(row, cells, strings);
    if (row % 10_000 > 0) continue;
    yield xml;
    xml = "";
  }
  const total = { value: sums.all, style: MONEY, formula: `SUM(H2:H${last})` };
  yield (
    `${xml}${rowXml(last + 1, ["Total", ...Array(6).fill(null), total], strings)}</sheetData><autoFilter ref="A1:L${last}"/>` +
    `<conditionalFormatting sqref="H2:H${last}"><cfRule type="cellIs" dxfId="0" priority="1" operator="greaterThan"><formula>20000</formula></cfRule></conditionalFormatting>` +
    `<dataValidations count="1"><dataValidation type="list" sqref="I2:I${last}"><formula1>"${STATUSES}"</formula1></dataValidation></dataValidations>` +
    `${links ? linkList(rows) : ""}</worksheet>`
  );
}

function linkList(rows) {
  const links = Array.from({ length: rows }, (_, i) => `<hyperlink ref="L${i + 2}" r:id="rId${i + 1}"/>`);
  return `<hyperlinks>${links.join("")}</hyperlinks>`;
}

function linkTargets(rows) {
  const links = Array.from(
    { length: rows },
    (_, i) =>
      `<Relationship Id="rId${i + 1}" Type="${OFFICE}/hyperlink" Target="https://example.com/orders/${i + 1}" TargetMode="External"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${links.join("")}</Relationships>`;
}

function smallSheet(number, { rows, keys }, strings) {
  const lineOf = (i) =>
    number === 0
      ? [1 + ((i * 7919) % rows), `Part ${i % 37}`, 1 + (i % 9)]
      : [team((i * 7) % keys), `Goal ${(i + number) % 23}`, ((i * number * 31) % 9000) + 0.5];
  const lines = [
    number === 0 ? ["Order", "Part", "Pieces"] : ["Team", "Goal", "Amount"],
    ...Array.from({ length: 1000 }, (_, i) => lineOf(i)),
  ];
  return `<worksheet xmlns="${MAIN}"><sheetData>${lines.map((cells, i) => rowXml(i + 1, cells, strings)).join("")}</sheetData></worksheet>`;
}

function summarySheet({ rows, sumifs }, strings, sums) {
  const column = (letter) => `Sales!$${letter}$2:$${letter}$${rows + 1}`;
  const lines = [
    ["Orders", { value: rows, formula: `COUNT(${column("A")})` }],
    ["Revenue", { value: sums.all, style: MONEY, formula: `Sales!H${rows + 2}` }],
    ...Array.from({ length: sumifs }, (_, i) => [
      `Product ${i}`,
      {
        value: sums.byProduct.get(`Product ${i}`) ?? 0,
        style: MONEY,
        formula: `SUMIFS(${column("H")},${column("D")},A${i + 3})`,
      },
    ]),
  ];
  return `<worksheet xmlns="${MAIN}"><sheetData>${lines.map((cells, i) => rowXml(i + 1, cells, strings)).join("")}</sheetData></worksheet>`;
}

function pivotSheets(rows, strings) {
  const listed = ["Team", "Product", "Status", "City"];
  const cache = pivotCache({ sheet: "Sales", ref: `A1:L${rows.length + 1}`, headers: HEADERS, rows, listed });
  const parts = { ...cache.parts };
  PIVOTS.forEach((spec, i) => {
    const { parts: own, cells } = pivotTable(cache, i + 1, spec);
    const styled = (value) => (typeof value === "number" ? { value, style: MONEY } : value);
    const xml = cells.map((values, row) => rowXml(row + 3, values.map(styled), strings));
    Object.assign(parts, own, {
      [`xl/worksheets/sheet${i + 3}.xml`]: `<worksheet xmlns="${MAIN}"><sheetData>${xml.join("")}</sheetData></worksheet>`,
      [`xl/worksheets/_rels/sheet${i + 3}.xml.rels`]: relationships([
        ["pivotTable", `../pivotTables/pivotTable${i + 1}.xml`],
      ]),
    });
  });
  return parts;
}

const override = ([kind, name]) =>
  `<Override PartName="/xl/${name}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`;
const style = (format, font = 0) => `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0"/>`;

function smallParts(names, pivotParts) {
  const hasPivots = Object.keys(pivotParts).length > 0;
  const own = [
    ...names.map((_, i) => ["worksheet", `worksheets/sheet${i + 1}.xml`]),
    ["sharedStrings", "sharedStrings.xml"],
    ["styles", "styles.xml"],
  ];
  const caches = hasPivots ? [["pivotCacheDefinition", "pivotCache/pivotCacheDefinition1.xml"]] : [];
  const sheets = names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`);
  const cacheList = hasPivots
    ? `<pivotCaches><pivotCache cacheId="1" r:id="rId${own.length + 1}"/></pivotCaches>`
    : "";
  return {
    "[Content_Types].xml":
      `<Types xmlns="${PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
      `${[["sheet.main", "workbook.xml"], ...own].map(override).join("")}${pivotTypes(pivotParts)}</Types>`,
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/_rels/workbook.xml.rels": relationships([...own, ...caches]),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${OFFICE}"><sheets>${sheets.join("")}</sheets>${cacheList}</workbook>`,
    "xl/styles.xml":
      `<styleSheet xmlns="${MAIN}"><fonts count="2"><font/><font><b/></font></fonts><fills count="1"><fill><patternFill patternType="none"/></fill></fills>` +
      `<borders count="1"><border/></borders><cellXfs count="4">${style(0)}${style(0, 1)}${style(4)}${style(14)}</cellXfs><dxfs count="1"><dxf><font><b/></font></dxf></dxfs></styleSheet>`,
  };
}
