// Pivot caches and pivot tables as Excel writes them, and a check that their parts agree with each other.
import { XmlElement } from "@rgrove/parse-xml";
import { escape, MAIN, RELATIONSHIPS, SPREADSHEETML, type PartSpec } from "../build.ts";
import { all, type ReadBook } from "../read.ts";

export const X14 = "http://schemas.microsoft.com/office/spreadsheetml/2009/9/main";

export type Item = string | number | Date | null;

export interface CacheSpec {
  id?: number;
  /** Raw attributes of `worksheetSource`, or a whole `cacheSource`. */
  source: string;
  /** The values of each field, row by row. */
  fields: Record<string, Item[]>;
  /** Fields that tell only their least and greatest value. */
  unlisted?: string[];
  /** Items that a formula defines, by field. */
  calculated?: Record<string, Record<string, string>>;
  /** A raw `fieldGroup` by field. One for a field that is not in `fields` adds that field. */
  groups?: Record<string, string>;
  /** The formulas of calculated fields, by name. */
  formulas?: Record<string, string>;
}

export const list = (name: string, items: string[]) =>
  items.length > 0 ? `<${name} count="${items.length}">${items.join("")}</${name}>` : "";

export const groupItems = (...labels: string[]) => list("groupItems", labels.map(itemXml));

/** A `pivotArea` that picks some items of a field. */
export const pivotArea = (field: number, items: number[], attributes = "") =>
  `<pivotArea ${attributes}><references count="1"><reference field="${field}" count="${items.length}">` +
  `${items.map((item) => `<x v="${item}"/>`).join("")}</reference></references></pivotArea>`;

const stamp = (time: number) => new Date(time).toISOString().slice(0, 19);

function itemXml(item: Item) {
  if (item === null) return "<m/>";
  if (item instanceof Date) return `<d v="${stamp(+item)}"/>`;
  return typeof item === "number" ? `<n v="${item}"/>` : `<s v="${escape(item)}"/>`;
}

function flags(values: Item[]) {
  const numbers = values.filter((value) => typeof value === "number");
  const dates = values.filter((value) => value instanceof Date).map(Number);
  const hasText = values.some((value) => typeof value === "string");
  const hasBlank = values.includes(null);
  return [
    !hasText && !hasBlank && 'containsSemiMixedTypes="0"',
    !hasText && 'containsString="0"',
    hasBlank && 'containsBlank="1"',
    hasText && numbers.length > 0 && 'containsMixedTypes="1"',
    numbers.length > 0 &&
      `containsNumber="1" minValue="${Math.min(...numbers)}" maxValue="${Math.max(...numbers)}"`,
    numbers.length > 0 && numbers.every(Number.isInteger) && 'containsInteger="1"',
    dates.length > 0 &&
      `containsNonDate="0" containsDate="1" minDate="${stamp(Math.min(...dates))}" maxDate="${stamp(Math.max(...dates) + 86_400_000)}"`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function pivotCache({
  id = 1,
  source,
  fields,
  unlisted = [],
  calculated = {},
  groups = {},
  formulas: fieldFormulas = {},
}: CacheSpec) {
  const names = [...new Set([...Object.keys(fields), ...Object.keys(groups), ...Object.keys(fieldFormulas)])];
  const itemsOf = (name: string) => [
    ...new Set(unlisted.includes(name) ? [] : fields[name]?.map(itemXml)),
    ...Object.keys(calculated[name] ?? {}).map((item) => `<s v="${item}" f="1"/>`),
  ];
  const fieldsXml = names.map((name) => {
    const items = itemsOf(name);
    const count = items.length > 0 ? ` count="${items.length}"` : "";
    const shared =
      fields[name] && `<sharedItems ${flags(fields[name])}${count}>${items.join("")}</sharedItems>`;
    const formula = fieldFormulas[name] ? ` formula="${escape(fieldFormulas[name])}"` : "";
    return `<cacheField name="${name}" numFmtId="0"${formula}${shared ? "" : ' databaseField="0"'}>${shared ?? ""}${groups[name] ?? ""}</cacheField>`;
  });
  const formulas = Object.entries(calculated).flatMap(([name, items]) =>
    Object.entries(items).map(([item, formula]) => {
      const area = pivotArea(
        names.indexOf(name),
        [itemsOf(name).indexOf(`<s v="${item}" f="1"/>`)],
        'cacheIndex="1"',
      );
      return `<calculatedItem formula="${escape(formula)}">${area}</calculatedItem>`;
    }),
  );
  const records = Object.values(fields)[0].map((_, row) => {
    const cells = Object.entries(fields).map(([name, values]) =>
      unlisted.includes(name)
        ? itemXml(values[row])
        : `<x v="${itemsOf(name).indexOf(itemXml(values[row]))}"/>`,
    );
    return `<r>${cells.join("")}</r>`;
  });
  const part: PartSpec = {
    id: `cache${id}`,
    type: "pivotCacheDefinition",
    name: `xl/pivotCache/pivotCacheDefinition${id}.xml`,
    contentType: `${SPREADSHEETML}.pivotCacheDefinition+xml`,
    content:
      `<pivotCacheDefinition xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}" r:id="records" createdVersion="6" refreshedVersion="6" minRefreshableVersion="3" recordCount="${records.length}">` +
      (source.startsWith("<")
        ? source
        : `<cacheSource type="worksheet"><worksheetSource ${source}/></cacheSource>`) +
      `${list("cacheFields", fieldsXml)}${list("calculatedItems", formulas)}` +
      `<extLst><ext uri="{725AE2AE-9491-48be-B2B4-4EB974FC3084}" xmlns:x14="${X14}"><x14:pivotCacheDefinition pivotCacheId="${id}"/></ext></extLst></pivotCacheDefinition>`,
    parts: [
      {
        id: "records",
        type: "pivotCacheRecords",
        name: `xl/pivotCache/pivotCacheRecords${id}.xml`,
        contentType: `${SPREADSHEETML}.pivotCacheRecords+xml`,
        content: `<pivotCacheRecords xmlns="${MAIN}" count="${records.length}">${records.join("")}</pivotCacheRecords>`,
      },
    ],
  };
  const countOf = (name: string) =>
    Number(/<groupItems count="(\d+)"/.exec(groups[name] ?? "")?.[1] ?? itemsOf(name).length);
  return { id, part, names, countOf };
}

export type Cache = ReturnType<typeof pivotCache>;

/** The workbook's list of its caches. */
export const pivotCaches = (...caches: Cache[]) =>
  `<pivotCaches>${caches.map(({ id, part }) => `<pivotCache cacheId="${id}" r:id="${part.id}"/>`).join("")}</pivotCaches>`;

export interface PivotSpec {
  name?: string;
  ref: string;
  rows: string;
  sum: string;
  /** Raw attributes of the `dataField`. */
  sumAttributes?: string;
  /** A report filter, and the position of its choice. */
  page?: { field: string; item?: number };
  /** Indexes of the cache's items by field: those that are hidden, and the order of all. */
  hidden?: Record<string, number[]>;
  order?: Record<string, number[]>;
  /** Raw XML after `dataFields`. */
  after?: string;
}

export function pivotTable(cache: Cache, spec: PivotSpec): PartSpec {
  const {
    name = "Pivot",
    ref,
    rows,
    sum,
    sumAttributes = "",
    page,
    hidden = {},
    order = {},
    after = "",
  } = spec;
  const index = (field: string) => cache.names.indexOf(field);
  const indexes = (field: string) =>
    order[field] ?? Array.from({ length: cache.countOf(field) }, (_, i) => i);
  const fields = cache.names.map((field) => {
    const axis = field === rows ? ' axis="axisRow"' : field === page?.field ? ' axis="axisPage"' : "";
    const items = indexes(field).map((x) => `<item${hidden[field]?.includes(x) ? ' h="1"' : ""} x="${x}"/>`);
    const listed = items.length > 0 ? list("items", [...items, '<item t="default"/>']) : "";
    return `<pivotField${axis}${field === sum ? ' dataField="1"' : ""} showAll="0">${listed}</pivotField>`;
  });
  const lines = indexes(rows).flatMap((x, position) =>
    hidden[rows]?.includes(x) ? [] : `<i><x v="${position}"/></i>`,
  );
  const choice = page?.item === undefined ? "" : ` item="${page.item}"`;
  return {
    id: `pivot${name}`,
    type: "pivotTable",
    name: `xl/pivotTables/pivotTable${name}.xml`,
    contentType: `${SPREADSHEETML}.pivotTable+xml`,
    content:
      `<pivotTableDefinition xmlns="${MAIN}" name="${name}" cacheId="${cache.id}" dataCaption="Values" createdVersion="6" updatedVersion="6">` +
      `<location ref="${ref}" firstHeaderRow="1" firstDataRow="1" firstDataCol="1"${page ? ' rowPageCount="1" colPageCount="1"' : ""}/>` +
      `${list("pivotFields", fields)}${list("rowFields", [`<field x="${index(rows)}"/>`])}` +
      `${list("rowItems", [...lines, '<i t="grand"><x/></i>'])}${list("colItems", ["<i/>"])}` +
      list("pageFields", page ? [`<pageField fld="${index(page.field)}"${choice} hier="-1"/>`] : []) +
      `${list("dataFields", [`<dataField name="Sum of ${sum}" fld="${index(sum)}" ${sumAttributes}/>`])}${after}</pivotTableDefinition>`,
    parts: [cache.part],
  };
}

/** Fields go by name, and "Values" stands for the names of the value fields. All attributes are raw XML. */
export interface LayoutSpec {
  name?: string;
  rows?: string[];
  columns?: string[];
  pages?: Record<string, number | undefined>;
  /** Each by its name: its field, and attributes. */
  values: Record<string, [field: string, attributes?: string, content?: string]>;
  attributes?: string;
  /** Of every field, and of some. */
  everyField?: string;
  fields?: Record<
    string,
    { attributes?: string; content?: string; items?: Record<number, string>; subtotals?: string[] }
  >;
  after?: string;
}

/** A pivot table of any layout, without its lines. `header` counts the rows above the figures, and the columns before. */
export function pivotLayout(cache: Cache, ref: string, header: number[], spec: LayoutSpec): PartSpec {
  const { name = "Pivot", rows = [], columns = [], pages = {}, values, everyField = "", after = "" } = spec;
  const index = (field: string) => (field === "Values" ? -2 : cache.names.indexOf(field));
  const fields = cache.names.map((field) => {
    const { attributes = "", content = "", items = {}, subtotals = ["default"] } = spec.fields?.[field] ?? {};
    const axis = rows.includes(field)
      ? "axisRow"
      : columns.includes(field)
        ? "axisCol"
        : field in pages && "axisPage";
    const entries = Array.from(
      { length: cache.countOf(field) },
      (_, x) => `<item ${items[x] ?? ""} x="${x}"/>`,
    );
    const listed =
      entries.length > 0 ? list("items", [...entries, ...subtotals.map((t) => `<item t="${t}"/>`)]) : "";
    const isValue = Object.values(values).some(([source]) => source === field);
    const own = [
      axis ? `axis="${axis}"` : "",
      isValue ? 'dataField="1"' : "",
      attributes.includes("showAll") ? "" : 'showAll="0"',
    ];
    return `<pivotField ${own.join(" ")} ${everyField} ${attributes}>${listed}${content}</pivotField>`;
  });
  const axis = (tag: string, names: string[]) =>
    list(
      tag,
      names.map((field) => `<field x="${index(field)}"/>`),
    );
  const filters = Object.entries(pages).map(
    ([field, item]) =>
      `<pageField fld="${index(field)}"${item === undefined ? "" : ` item="${item}"`} hier="-1"/>`,
  );
  const data = Object.entries(values).map(
    ([title, [field, attributes = "", content = ""]]) =>
      `<dataField name="${title}" fld="${index(field)}" ${attributes}>${content}</dataField>`,
  );
  return {
    ...pivotTable(cache, { name, ref, rows: cache.names[0], sum: cache.names[0] }),
    content:
      `<pivotTableDefinition xmlns="${MAIN}" name="${name}" cacheId="${cache.id}" dataCaption="Values" createdVersion="6" updatedVersion="6" ${spec.attributes ?? ""}>` +
      `<location ref="${ref}" firstHeaderRow="1" firstDataRow="${header[0]}" firstDataCol="${header[1]}"${filters.length > 0 ? ` rowPageCount="${filters.length}" colPageCount="1"` : ""}/>` +
      `${list("pivotFields", fields)}${axis("rowFields", rows)}${axis("colFields", columns)}${list("pageFields", filters)}${list("dataFields", data)}${after}</pivotTableDefinition>`,
  };
}

const children = (element: XmlElement | undefined) =>
  element?.children.filter((node) => node instanceof XmlElement) ?? [];

/** A copy's first pivot table and its cache, with items by their values. */
export function readPivot(book: ReadBook, sheet: string) {
  const [part] = book.related(book.sheet(sheet).part, "pivotTable");
  const table = book.xml(part);
  const cache = book.xml(book.related(part, "pivotCacheDefinition")[0]);
  const fields = all(cache, "cacheField");
  const index = (field: string) => fields.findIndex(({ attributes }) => attributes.name === field);
  const values = (field: string) =>
    children(listOf(fields[index(field)])).map(({ attributes }) => attributes.v ?? null);
  return {
    table,
    cache,
    values,
    ref: all(table, "location")[0].attributes.ref,
    source: { ...all(cache, "worksheetSource")[0]?.attributes },
    flags: (field: string) => ({ ...all(fields[index(field)], "sharedItems")[0].attributes }),
    /** In the pivot table's order; a hidden one in brackets. */
    items: (field: string) =>
      all(all(table, "pivotField")[index(field)], "item")
        .filter(({ attributes }) => attributes.x)
        .map(({ attributes: { x, h } }) => (h ? `(${values(field)[x]})` : values(field)[x])),
  };
}

const listOf = (field: XmlElement) => all(field, "groupItems")[0] ?? all(field, "sharedItems")[0];

/** Ways in which pivot and slicer parts disagree, for which Excel offers to repair a file. */
export function pivotDefects(book: ReadBook): string[] {
  const found: string[] = [];
  const sheets = book.sheetNames.map((name) => book.sheet(name).part);
  const caches = book.related(book.part, "pivotCacheDefinition");
  const tables = sheets.flatMap((sheet) => book.related(sheet, "pivotTable"));
  const slicers = ["slicerCache", "timelineCache"].flatMap((kind) => book.related(book.part, kind));
  const sizes = (cache: string) =>
    all(book.xml(cache), "cacheField").map((field) => children(listOf(field)).length);
  const isPermutation = (entries: XmlElement[], size: number) =>
    String(
      entries
        .flatMap(({ attributes }) => attributes.x ?? [])
        .map(Number)
        .sort((a, b) => a - b),
    ) === String([...Array(size).keys()]);

  for (const part of [...caches, ...tables, ...slicers]) {
    const visit = (element: XmlElement) => {
      const { count } = element.attributes;
      if (count && (count === "0" || Number(count) !== children(element).length))
        found.push(`${part}: <${element.name}> is empty or miscounted`);
      children(element).forEach(visit);
    };
    visit(book.xml(part));
  }
  for (const part of caches) {
    for (const group of all(book.xml(part), "fieldGroup").filter(
      (each) => all(each, "discretePr").length > 0,
    )) {
      const members = all(group, "x").map(({ attributes }) => Number(attributes.v));
      if (
        members.length !== sizes(part)[group.attributes.base] ||
        Math.max(...members) >= children(listOf(group)).length
      )
        found.push(`${part}: a group does not fit its base field`);
    }
  }
  for (const part of tables) {
    const [cache] = book.related(part, "pivotCacheDefinition");
    if (!caches.includes(cache)) found.push(`${part}: its cache is not the workbook's`);
    const fields = children(all(book.xml(part), "pivotFields")[0]).map((field) => all(field, "item"));
    fields.forEach((items, i) => {
      if (items.length > 0 && !isPermutation(items, sizes(cache)[i]))
        found.push(`${part}: field ${i} differs from the cache`);
    });
    const picks = [
      ...all(book.xml(part), "pageField").map(({ attributes }) => [attributes.fld, attributes.item ?? "0"]),
      ...all(book.xml(part), "reference").flatMap((reference) =>
        all(reference, "x").map(({ attributes }) => [reference.attributes.field, attributes.v]),
      ),
    ];
    if (picks.some(([field, item]) => fields[field] && !fields[field][item]?.attributes.x))
      found.push(`${part}: refers to an item that it lacks`);
  }
  for (const part of slicers) {
    const root = book.xml(part);
    if (!book.names[root.attributes.name]) found.push(`${part}: has no defined name`);
    for (const { attributes } of all(root, "pivotTable")) {
      const table = tables.find((each) => book.xml(each).attributes.name === attributes.name);
      const [cache] = table ? book.related(table, "pivotCacheDefinition") : [];
      const names = cache ? all(book.xml(cache), "cacheField").map((field) => field.attributes.name) : [];
      const field = names.indexOf(root.attributes.sourceName);
      if (
        field < 0 ||
        (all(root, "tabular").length > 0 && !isPermutation(all(root, "i"), sizes(cache)[field]))
      )
        found.push(`${part}: differs from its pivot table`);
    }
  }
  return found;
}
