// The parts and cells of simple pivot tables, as Excel saves them, for the sample workbook and the benchmark.
const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const VERSIONS = 'createdVersion="6" minRefreshableVersion="3"';
const DAY = 86_400_000;

const list = (name, items) => `<${name} count="${items.length}">${items.join("")}</${name}>`;
const stamp = (time) => new Date(time).toISOString().slice(0, 19);
const least = (values) => values.reduce((a, b) => Math.min(a, b));
const greatest = (values) => values.reduce((a, b) => Math.max(a, b));

export function relationships(links) {
  const xml = links.map(
    ([kind, target], i) => `<Relationship Id="rId${i + 1}" Type="${OFFICE}/${kind}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${xml.join("")}</Relationships>`;
}

/** Each column holds values of one type: text that needs no escaping, numbers, dates, or none at all. */
export function pivotCache({ sheet, ref, headers, rows, listed }) {
  const items = headers.map((header, i) =>
    listed.includes(header)
      ? new Map([...new Set(rows.map((row) => row[i]))].map((item, index) => [item, index]))
      : undefined,
  );
  const fields = headers.map((header, i) => {
    const shared = items[i]
      ? list("sharedItems", [...items[i].keys()].map(valueXml))
      : `<sharedItems${describe(rows.map((row) => row[i]))}/>`;
    return `<cacheField name="${header}" numFmtId="0">${shared}</cacheField>`;
  });
  const records = rows.map((row) => {
    const values = items.map((known, i) => (known ? `<x v="${known.get(row[i])}"/>` : valueXml(row[i])));
    return `<r>${values.join("")}</r>`;
  });
  const parts = {
    "xl/pivotCache/pivotCacheDefinition1.xml":
      `<pivotCacheDefinition xmlns="${MAIN}" xmlns:r="${OFFICE}" r:id="rId1" ${VERSIONS} refreshedVersion="6" recordCount="${rows.length}">` +
      `<cacheSource type="worksheet"><worksheetSource ref="${ref}" sheet="${sheet}"/></cacheSource>${list("cacheFields", fields)}</pivotCacheDefinition>`,
    "xl/pivotCache/_rels/pivotCacheDefinition1.xml.rels": relationships([
      ["pivotCacheRecords", "pivotCacheRecords1.xml"],
    ]),
    "xl/pivotCache/pivotCacheRecords1.xml": `<pivotCacheRecords xmlns="${MAIN}" count="${rows.length}">${records.join("")}</pivotCacheRecords>`,
  };
  return { headers, rows, items, parts };
}

function valueXml(value) {
  if (value === undefined) return "<m/>";
  if (value instanceof Date) return `<d v="${stamp(value)}"/>`;
  return typeof value === "number" ? `<n v="${value}"/>` : `<s v="${value}"/>`;
}

function describe(values) {
  const [first] = values;
  if (first === undefined) return ' containsNonDate="0" containsString="0" containsBlank="1"';
  if (typeof first === "string") return "";
  const kind =
    first instanceof Date
      ? `containsNonDate="0" containsDate="1" minDate="${stamp(least(values))}" maxDate="${stamp(greatest(values) + DAY)}"`
      : `containsNumber="1"${values.every(Number.isInteger) ? ' containsInteger="1"' : ""} minValue="${least(values)}" maxValue="${greatest(values)}"`;
  return ` containsSemiMixedTypes="0" containsString="0" ${kind}`;
}

/** Sums the field `sum` by the fields `down` and, if given, `across`. Gives its parts, and its cells from A3. */
export function pivotTable({ headers, rows, items }, number, { name, down, across, sum }) {
  const [rowField, columnField, dataField] = [down, across, sum].map((header) => headers.indexOf(header));
  const order = (field) => [...(items[field]?.keys() ?? [])].sort(new Intl.Collator("en").compare);
  const [labels, heads] = [order(rowField), order(columnField)];
  const sums = new Map();
  for (const row of rows) {
    for (const label of [row[rowField], "Grand Total"]) {
      for (const key of across ? [label, `${label}/${row[columnField]}`] : [label])
        sums.set(key, (sums.get(key) ?? 0) + row[dataField]);
    }
  }
  const header = across
    ? [
        [`Sum of ${sum}`, across],
        [down, ...heads, "Grand Total"],
      ]
    : [[down, `Sum of ${sum}`]];
  const body = [...labels, "Grand Total"].map((label) => [
    label,
    ...heads.map((head) => sums.get(`${label}/${head}`) ?? null),
    sums.get(label),
  ]);

  const fields = headers.map((_, i) => {
    if (i !== rowField && i !== columnField)
      return `<pivotField${i === dataField ? ' dataField="1"' : ""} showAll="0"/>`;
    const entries = [...order(i).map((item) => `<item x="${items[i].get(item)}"/>`), '<item t="default"/>'];
    return `<pivotField axis="${i === rowField ? "axisRow" : "axisCol"}" showAll="0">${list("items", entries)}</pivotField>`;
  });
  const axis = (side, field) =>
    list(`${side}Fields`, [`<field x="${field}"/>`]) +
    list(`${side}Items`, [...order(field).map((_, i) => `<i><x v="${i}"/></i>`), '<i t="grand"><x/></i>']);
  const ref = `A3:${String.fromCharCode(66 + heads.length)}${2 + header.length + body.length}`;
  const parts = {
    [`xl/pivotTables/pivotTable${number}.xml`]:
      `<pivotTableDefinition xmlns="${MAIN}" name="${name}" cacheId="1" dataCaption="Values" ${VERSIONS} updatedVersion="6" indent="0" ` +
      `outline="1" outlineData="1" rowHeaderCaption="${down}"${across ? ` colHeaderCaption="${across}"` : ""}>` +
      `<location ref="${ref}" firstHeaderRow="1" firstDataRow="${header.length}" firstDataCol="1"/>${list("pivotFields", fields)}` +
      `${axis("row", rowField)}${across ? axis("col", columnField) : list("colItems", ["<i/>"])}` +
      list("dataFields", [
        `<dataField name="Sum of ${sum}" fld="${dataField}" baseField="0" baseItem="0" numFmtId="4"/>`,
      ]) +
      '<pivotTableStyleInfo name="PivotStyleLight16" showRowHeaders="1" showColHeaders="1" showLastColumn="1"/></pivotTableDefinition>',
    [`xl/pivotTables/_rels/pivotTable${number}.xml.rels`]: relationships([
      ["pivotCacheDefinition", "../pivotCache/pivotCacheDefinition1.xml"],
    ]),
  };
  return { parts, cells: [...header, ...body] };
}

/** The content types of such parts, each of which is named after its kind. */
export function pivotTypes(parts) {
  return Object.keys(parts)
    .filter((name) => /pivot\w+\d\.xml$/.test(name))
    .map(
      (name) =>
        `<Override PartName="/${name}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${/(\w+)\d\.xml$/.exec(name)[1]}+xml"/>`,
    )
    .join("");
}
