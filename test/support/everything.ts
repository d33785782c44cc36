// A master that has every feature, in which each order leaves marks that are its own in all of them.
import { ADD_IN_ID } from "../../src/engine/common/addIn.ts";
import { buildWorkbook, date, f, type SheetSpec } from "./build.ts";
import { attach } from "./parts/attach.ts";
import { cellPictures, pictureCell } from "./parts/cellPictures.ts";
import type { Cached } from "./parts/charts.ts";
import { drawingPart } from "./parts/drawing.ts";
import { connections, externalLink, listLinks, queryTable } from "./parts/externalLink.ts";
import { persons } from "./parts/notes.ts";
import { groupItems, list, pivotCache, pivotCaches, pivotTable } from "./parts/pivot.ts";
import { customProperties, taskPanes, thumbnail } from "./parts/properties.ts";
import { slicer, tableSlicer, timeline } from "./parts/slicer.ts";

export interface Order {
  /** Its row on the sheet "Data". */
  row: number;
  /** The start of every text that belongs to it alone. */
  mark: string;
  team: string;
  price: number;
  quantity: number;
  day: string;
}

/** The start of every text on the sheet "Scratch", and a number that only it has. */
export const SCRATCH = { mark: "zqscratch", number: 86_753.125 };

const HEADERS = [
  "Item",
  "Team",
  "Price",
  "Quantity",
  "Total",
  "Day",
  "Label",
  "Rate",
  "Photo",
  "Remark",
  "Running",
];
const TOTAL = "Orders[[#This Row],[Price]]*Orders[[#This Row],[Quantity]]";

export const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);
export const revenue = (orders: Order[]) => sum(orders.map(({ price, quantity }) => price * quantity));

export const ordersOf = (teams: string[]): Order[] =>
  teams.map((team, i) => ({
    row: i + 3,
    mark: `zq${String(i).padStart(2, "0")}x`,
    team,
    price: 70_001.375 + i * i * 113,
    quantity: 2 + (i % 5),
    day: new Date(Date.UTC(2031, 1, 3 + i * 97)).toISOString().slice(0, 10),
  }));

/** What a search of a copy finds only if the order is in it. */
export const marksOf = ({ mark, price, quantity, day }: Order) => [
  mark,
  `${price}`,
  `>${price * quantity}<`,
  day,
];

/** The formulas of the sheet "Summary", from B1 down, each with its result for some orders. */
export function summary(
  orders: Order[],
  last = 0,
): [label: string, formula: string, result: number | string][] {
  const prices = orders.map(({ price }) => price);
  const large = orders.filter(({ quantity }) => quantity > 3);
  return [
    ["Revenue", `Data!E${last + 1}`, revenue(orders)],
    ["Orders", "COUNTA(Orders[Item])", orders.length],
    ["Dearest", "MAX(Prices)", Math.max(...prices)],
    ["Large orders", `SUMIFS(Data!E3:E${last},Data!D3:D${last},">3")`, revenue(large)],
    ["Cross-check", `SUMPRODUCT(Data!C3:C${last},Data!D3:D${last})`, revenue(orders)],
    ["Per order", "B1/B2", revenue(orders) / orders.length],
    ["Best item", "INDEX(Orders[Item],MATCH(B3,Prices,0))", `${orders.at(-1)?.mark} item`],
    ["Pieces", "SUM(Data!D:D)", sum(orders.map(({ quantity }) => quantity))],
  ];
}

function dataRows(orders: Order[]): SheetSpec["rows"] {
  const last = orders.length + 2;
  const rows = orders.map(({ row, mark, team, price, quantity, day }, i) => [
    `${mark} item`,
    team,
    price,
    quantity,
    f(TOTAL, price * quantity),
    date(day),
    i === 0
      ? { f: 'A3&"!"', fAttributes: `t="shared" si="0" ref="G3:G${last}"`, v: `${mark} item!` }
      : { f: "", fAttributes: 't="shared" si="0"', v: `${mark} item!` },
    f(`[1]Rates!$A$${i + 1}`, `${mark} rate`),
    pictureCell(i + 1),
    { v: `${mark} remark`, inline: true },
    f(`SUM(D$2:D${row})`, sum(orders.slice(0, i + 1).map((order) => order.quantity))),
  ]);
  return [
    ["Order book"],
    HEADERS,
    ...rows,
    ["All", null, null, null, f("SUBTOTAL(109,Orders[Total])", revenue(orders))],
  ];
}

function dataSheet(orders: Order[]): SheetSpec {
  const last = orders.length + 2;
  const attached = attach({
    links: orders.map(({ row, mark }) => ({
      ref: `A${row}`,
      url: `https://example.com/${mark}`,
      tooltip: `${mark} tip`,
    })),
    notes: orders.map(({ row, mark }) => ({ cell: `B${row}`, text: `${mark} note`, author: `${mark} desk` })),
    threads: orders.map(({ row, mark }) => ({
      cell: `C${row}`,
      text: `${mark} question`,
      author: `${mark} buyers`,
      replies: [{ text: `${mark} answer`, author: "Finance" }],
    })),
    drawings: orders.flatMap(({ row, mark }) => [
      { from: `M${row}+1`, to: `N${row}+12`, picture: `${mark} picture` },
      {
        from: `N${row}+1`,
        to: `O${row}+12`,
        shape: `${mark} shape`,
        link: `https://example.com/${mark}/shape`,
      },
    ]),
    controls: orders.map(({ row, mark }) => ({
      from: `P${row}`,
      to: `Q${row}+12`,
      text: `${mark} box`,
      link: `$R$${row}`,
    })),
    sparklines: [{ lines: Object.fromEntries(orders.map(({ row }) => [`L${row}`, `Data!C${row}:E${row}`])) }],
  });
  const values = orders.map(({ mark }) => `<filter val="${mark} item"/>`).join("");
  return {
    ...attached,
    rows: dataRows(orders),
    before:
      '<sheetViews><sheetView workbookViewId="0"><pane ySplit="2" topLeftCell="A3" activePane="bottomLeft" state="frozen"/>' +
      '<selection pane="bottomLeft" activeCell="A4" sqref="A4"/></sheetView></sheetViews>',
    after:
      '<mergeCells count="1"><mergeCell ref="A1:C1"/></mergeCells>' +
      `<conditionalFormatting sqref="C3:C${last}"><cfRule type="expression" dxfId="0" priority="1"><formula>D3&gt;3</formula></cfRule></conditionalFormatting>` +
      `<dataValidations count="${orders.length}">${orders.map(({ row, mark }) => `<dataValidation type="list" sqref="J${row}"><formula1>"${mark} remark,none"</formula1></dataValidation>`).join("")}</dataValidations>` +
      attached.after.replace(
        "<drawing ",
        '<rowBreaks count="1" manualBreakCount="1"><brk id="3" max="16383" man="1"/></rowBreaks>$&',
      ),
    tables: [
      {
        name: "Orders",
        ref: `A2:K${last + 1}`,
        totals: true,
        filter: `<filterColumn colId="0"><filters>${values}</filters></filterColumn>`,
        columns: {
          Item: 'totalsRowLabel="All">',
          Total: `totalsRowFunction="sum"><calculatedColumnFormula>${TOTAL}</calculatedColumnFormula>`,
        },
      },
    ],
  };
}

function summarySheet(orders: Order[]): SheetSpec {
  const last = orders.length + 2;
  const lines = summary(orders, last);
  const categories: Cached = [`Data!$A$3:$A$${last}`, ...orders.map(({ mark }) => `${mark} item`)];
  const values: Cached = [`Data!$C$3:$C$${last}`, ...orders.map(({ price }) => price)];
  const best = String(lines[6][2]);
  const drawings = [
    {
      from: "D1",
      to: "J14",
      chart: { title: ["Summary!$B$7", best] as Cached, series: [{ categories, values }] },
    },
    { from: "D15", to: "J28", chartEx: { categories, values } },
    { from: "A12", to: "C14", shape: best, textLink: "$B$7" },
  ];
  return {
    rows: lines.map(([label, formula, result]) => [label, f(formula, result)]),
    ...attach({ drawings }, 2),
  };
}

function pivotParts(orders: Order[]) {
  const column = <T>(read: (order: Order) => T) => orders.map(read);
  const [first, last] = [orders[0].day, orders.at(-1)!.day];
  const years = [first, last].map((day) => Number(day.slice(0, 4)));
  const cache = pivotCache({
    source: `ref="A2:F${orders.length + 2}" sheet="Data"`,
    fields: {
      Item: column(({ mark }) => `${mark} item`),
      Team: column(({ team }) => team),
      Price: column(({ price }) => price),
      Quantity: column(({ quantity }) => quantity),
      Total: column(({ price, quantity }) => price * quantity),
      Day: column(({ day }) => new Date(day)),
    },
    unlisted: ["Price", "Total"],
    groups: {
      Kind: `<fieldGroup base="0">${list(
        "discretePr",
        orders.map((_, i) => `<x v="${i}"/>`),
      )}${groupItems(...column(({ mark }) => `${mark} kind`))}</fieldGroup>`,
      Quarters:
        `<fieldGroup base="5"><rangePr groupBy="quarters" startDate="${first}T00:00:00" endDate="${last}T00:00:00"/>` +
        `${groupItems(`<${first}`, "Qtr1", "Qtr2", "Qtr3", "Qtr4", `>${last}`)}</fieldGroup>`,
    },
  });
  const bottom = orders.length + 4;
  const slicers = [
    slicer(cache, "Team", { Pivot: 3 }),
    tableSlicer("Item", 1, 1),
    timeline(cache, "Day", { Pivot: 3 }, years),
  ];
  const chart = {
    pivotSource: "[Master.xlsx]Report!Pivot",
    series: [
      {
        categories: [`Report!$A$4:$A$${bottom - 1}`, ...column(({ mark }) => `${mark} item`)] as Cached,
        values: [`Report!$B$4:$B$${bottom - 1}`, ...column(({ price }) => price)] as Cached,
      },
    ],
  };
  const sheet: SheetSpec = {
    rows: [
      ["Team", "(All)"],
      [],
      ["Item", "Sum of Price"],
      ...column(({ mark, price }) => [`${mark} item`, price]),
      ["Grand Total", sum(column(({ price }) => price))],
    ],
    after: '<drawing r:id="drawing"/>',
    extensions: slicers.map(({ sheetExtension }) => sheetExtension).join(""),
    parts: [
      pivotTable(cache, { ref: `A3:B${bottom}`, rows: "Item", sum: "Price", page: { field: "Team" } }),
      drawingPart(3, [{ from: "D1", to: "J14", chart }], slicers.map(({ anchor }) => anchor).join("")),
      ...slicers.map(({ view }) => view),
    ],
  };
  return { cache, slicers, sheet };
}

function scratchParts() {
  const { mark, number } = SCRATCH;
  const cache = pivotCache({
    id: 2,
    source: 'ref="A1:B2" sheet="Scratch"',
    fields: { Idea: [`${mark} idea`], Cost: [number] },
  });
  const attached = attach(
    {
      links: [{ ref: "A2", url: `https://example.com/${mark}` }],
      notes: [{ cell: "A2", text: `${mark} note` }],
      threads: [{ cell: "B2", text: `${mark} question`, author: `${mark} planners` }],
      drawings: [{ from: "D1", to: "E3", picture: `${mark} picture` }],
    },
    4,
  );
  const sheet: SheetSpec = {
    ...attached,
    rows: [
      ["Idea", "Cost"],
      [`${mark} idea`, number, f("[1]Spare!A1", `${mark} rate`)],
    ],
    parts: [...attached.parts, queryTable(1)],
  };
  const report: SheetSpec = {
    rows: [
      ["Idea", "Sum of Cost"],
      [`${mark} idea`, number],
      ["Grand Total", number],
    ],
    parts: [pivotTable(cache, { name: "Ideas", ref: "A1:B3", rows: "Idea", sum: "Cost" })],
  };
  return { cache, sheet, report };
}

/** Sheets "Data", "Summary" and "Report", and "Scratch" to delete, with a pivot table of it on "Ideas". */
export function everything(orders: Order[], more: Record<string, SheetSpec> = {}): Uint8Array {
  const last = orders.length + 2;
  const marks = orders.map(({ mark }) => mark);
  const [pivot, scratch] = [pivotParts(orders), scratchParts()];
  const link = externalLink(1, "Rates.xlsx", {
    Rates: marks.map((mark) => `${mark} rate`),
    Spare: [`${SCRATCH.mark} rate`],
  });
  const all = [...marks, SCRATCH.mark].join(" ");
  return buildWorkbook(
    {
      Data: dataSheet(orders),
      Summary: summarySheet(orders),
      Report: pivot.sheet,
      Scratch: scratch.sheet,
      Ideas: scratch.report,
      ...more,
    },
    {
      before: "<bookViews><workbookView/></bookViews>",
      names: Object.assign(
        {
          Prices: `Data!$C$3:$C$${last}`,
          Best: "Summary!$B$7",
          "_xlnm.Print_Area@0": `Data!$A$1:$K$${last + 1}`,
        },
        ...pivot.slicers.map(({ names }) => names),
      ),
      after: `${pivotCaches(pivot.cache, scratch.cache)}<extLst>${pivot.slicers.map(({ bookExtension }) => bookExtension).join("")}</extLst>`,
      parts: [
        pivot.cache.part,
        scratch.cache.part,
        ...pivot.slicers.map(({ cache }) => cache),
        link,
        connections({ Ideas: `<dbPr connection="DSN=${SCRATCH.mark}" command="SELECT 1"/>` }),
        persons("Finance", `${SCRATCH.mark} planners`, ...marks.map((mark) => `${mark} buyers`)),
        ...cellPictures(...marks.map((mark) => `${mark} photo`)),
      ],
      rootParts: [
        thumbnail(all),
        taskPanes({ [ADD_IN_ID]: all }),
        customProperties({ "=Best": `${marks.at(-1)} item` }),
      ],
      edit: listLinks(link),
    },
  );
}
