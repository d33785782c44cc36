// Workbooks as careless people keep them, with a list of the values that each belong to one reader.
import { buildWorkbook, type SheetSpec, type Value } from "../build.ts";
import { attach } from "../parts/attach.ts";
import { Dice } from "./dice.ts";
import { chooseLayout, List, type Rows } from "./list.ts";
import { MENTIONS, type Extras, type MentionTools } from "./mentions.ts";
import { REPEATS } from "./repeats.ts";
import { Scene, type Marker } from "./scene.ts";
import { oddRecords, SPOILS } from "./spoils.ts";

const ALL_REPEATS = { ...REPEATS, ...MENTIONS };
export const REPEAT_KINDS = Object.keys(ALL_REPEATS);
export const SPOIL_KINDS = Object.keys(SPOILS);

export interface Order {
  seed: number;
  month: number;
  spoils: string[];
  repeats: string[];
}

/** Values that must stand together in one row of a sheet: in one reader's copy, or without `key` in everyone's. */
export interface NeededRow {
  key?: string;
  sheet: string;
  values: Value[];
}

export interface Generated {
  bytes: Uint8Array;
  sheet: string;
  splitBy: string;
  markers: Marker[];
  neededRows: NeededRow[];
  /** Its layout, spoils and repeats. */
  description: string;
}

const noExtras = (): Extras => ({
  links: [],
  notes: [],
  drawings: [],
  rules: [],
  validations: [],
  pageTexts: [],
});
const wrapped = (tag: string, items: string[]) =>
  items.length > 0 ? `<${tag}>${items.join("")}</${tag}>` : "";

/** The XML after a sheet's rows, in the order that the file format asks for, and the parts that it refers to. */
function withExtras({ rules, validations, pageTexts, ...attachments }: Extras, number: number) {
  const { after, parts } = attach(attachments, number);
  const links = /^<hyperlinks>.*<\/hyperlinks>/.exec(after)?.[0] ?? "";
  const start = rules.join("") + wrapped("dataValidations", validations) + links;
  return { after: start + wrapped("headerFooter", pageTexts) + after.slice(links.length), parts };
}

/** One seed gives the same layout and people whatever else is ordered. */
export function generate({ seed, month, spoils, repeats }: Order): Generated {
  const scene = new Scene(seed, month);
  const { sheet, headers, instructions } = scene.language;
  const layout = chooseLayout(new Dice(`${seed} layout`));
  const odd = oddRecords(scene, spoils, layout.order === "typed once");
  const list = new List(scene, layout, odd);

  const others: Record<string, Rows> = { "Read me": instructions.map((line) => [line]) };
  if (layout.rates === "on a sheet") others.Rates = list.rates;
  const remarks: Rows = [["Open points", "Help"]];
  const listExtras = noExtras();
  const remarkExtras = noExtras();
  const book: MentionTools["book"] = { names: {}, parts: [], rootParts: [] };
  const replacements = new Map<string, string>();

  for (const kind of repeats) {
    const dice = new Dice(`${seed} ${kind}`);
    const isWithList = dice.oneIn(3);
    const addSheet = (name: string, rows: Rows) => void (others[name] = rows);
    ALL_REPEATS[kind]({
      scene,
      list,
      dice,
      book,
      extras: isWithList ? listExtras : remarkExtras,
      cell: isWithList ? `A${list.headerRow}` : "A1",
      mark: (value, owner) => scene.mark(value, owner, kind),
      addSheet,
      addBlock: (name, rows) => (isWithList ? list.rows.push([], [], ...rows) : addSheet(name, rows)),
      addRemark: (content) => remarks.push([content]),
      replace: (xml, replacement) => replacements.set(xml, replacement),
    });
  }

  const sheets: Record<string, SheetSpec | Rows> = {
    [sheet]: { rows: list.rows, tables: list.tables, ...withExtras(listExtras, 1) },
    ...others,
    Remarks: { rows: remarks, ...withExtras(remarkExtras, 2) },
  };
  const edit = (xml: string) =>
    [...replacements].reduce((text, [from, to]) => text.replace(from, () => to), xml);

  const records = list.records.filter(({ key }) => key !== undefined);
  const rates = layout.rates === "none" ? [] : list.rates;
  const rateSheet = layout.rates === "beside" ? sheet : "Rates";
  const rateReaders = new Set(records.filter(({ grade }) => grade).map(({ key }) => String(key)));
  return {
    bytes: buildWorkbook(sheets, { ...book, edit }),
    sheet,
    splitBy: headers.key,
    markers: [...scene.markers.values()],
    neededRows: [
      ...records.map((record) => ({ key: String(record.key), sheet, values: list.valuesOf(record) })),
      ...list.commonRows.map((values) => ({ sheet, values })),
      ...instructions.map((line) => ({ sheet: "Read me", values: [line] })),
      ...[...rateReaders].flatMap((key) => rates.map((values) => ({ key, sheet: rateSheet, values }))),
    ],
    description: [`${layout.order} list`, `total: ${layout.total}`, ...odd.values(), ...repeats].join(", "),
  };
}
