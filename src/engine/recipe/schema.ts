import * as z from "zod/mini";
import { LAST_ROW } from "../common/address.ts";
import { CopyCullError, type FieldPath } from "../common/errors.ts";
import { MAX_CONDITION_DEPTH } from "../common/limits.ts";
import { didYouMean, formatCount, listed, quoted } from "../common/wording.ts";
import { utf16Encoding } from "../package/bytes.ts";
import type { Recipe } from "./types.ts";

// Each schema's error completes the sentence "The recipe's <field> must be …".
const text = z.string("text in quotes");
const name = text.check(z.regex(/\S/, "text that is not empty"));
const literal = z.union([z.string(), z.number(), z.boolean()], "text, a number, true or false");
const whole = (what: string): z.ZodMiniType => z.int(what).check(z.gte(1, what), z.lte(LAST_ROW, what));
const row = whole(`a row number from 1 to ${formatCount(LAST_ROW)}`);
const flag = z.boolean("true or false");
const rowList = z.string('rows in quotes, such as "2-3,9"');
const list = (item: z.ZodMiniType): z.ZodMiniArray => z.array(item, "a list in square brackets");
const filledList = (item: z.ZodMiniType): z.ZodMiniType =>
  list(item).check(z.minLength(1, "a list that is not empty"));
const oneOf = (...options: string[]): z.ZodMiniType =>
  z.enum(options, `one of ${options.map(quoted).join(", ")}`);

function fields(shape: Record<string, z.ZodMiniType>): z.ZodMiniType {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? didYouMean(issue.keys[0]!, Object.keys(shape)) ||
          ` The fields there are ${listed(Object.keys(shape))}.`
        : "a set of fields in curly brackets",
  });
}

/** Picks one schema by a look at the value. A union would report every form that the value is not. */
function either(pick: (value: unknown) => z.ZodMiniType): z.ZodMiniType {
  return z.unknown().check((payload) => {
    for (const issue of z.safeParse(pick(payload.value), payload.value).error?.issues ?? []) {
      payload.issues.push({ ...issue, input: payload.value } as z.core.$ZodRawIssue);
    }
  });
}

const has = <Key extends string>(value: unknown, key: Key): value is Record<Key, unknown> =>
  typeof value === "object" && value !== null && key in value;

const OPERATORS = [
  "=",
  "!=",
  "<",
  "<=",
  ">",
  ">=",
  "between",
  "in",
  "contains",
  "startsWith",
  "endsWith",
  "matches",
  "blank",
];
const LOGIC = ["all", "any", "xor", "not"] as const;

const comparing = { column: name, op: oneOf(...OPERATORS) };
const COMPARISONS = new Map<unknown, z.ZodMiniType>([
  ["blank", fields(comparing)],
  ["in", fields({ ...comparing, value: list(literal) })],
  [
    "between",
    fields({ ...comparing, value: list(literal).check(z.length(2, "a list of two values, [low, high]")) }),
  ],
]);
const comparison = fields({ ...comparing, value: literal });

const condition: z.ZodMiniType = either((value) => {
  const word = LOGIC.find((key) => has(value, key));
  if (word) return fields({ [word]: word === "not" ? condition : list(condition) });
  if (has(value, "rows")) return fields({ rows: rowList, exceptHidden: z.optional(rowList) });
  return COMPARISONS.get(has(value, "op") && value.op) ?? comparison;
});

const splitBy = either((value) => {
  if (Array.isArray(value)) return filledList(name);
  if (has(value, "groups")) return fields({ groups: filledList(fields({ key: name, keep: condition })) });
  if (has(value, "every")) return fields({ every: whole("a whole number of rows, 1 or more") });
  return z
    .string('a column, a list of columns, {"every": 500} or {"groups": […]}')
    .check(z.regex(/\S/, "a column"));
});

const formulaRule = fields({
  column: name,
  formula: name,
  numberFormat: z.optional(text),
  header: z.optional(text),
  rows: z.optional(rowList),
});

const BLOCK = 'true, false or column letters, such as "A:D"';

const sheet = fields({
  name: text,
  table: z.optional(name),
  headers: z.optional(list(name)),
  block: z.optional(
    either((value) =>
      typeof value === "string" ? text.check(z.regex(/^[A-Z]{1,3}:[A-Z]{1,3}$/i, BLOCK)) : z.boolean(BLOCK),
    ),
  ),
  hasHeader: z.optional(flag),
  headerRow: z.optional(row),
  firstRow: z.optional(row),
  lastRow: z.optional(row),
  recognize: z.optional(
    list(oneOf("subheaders", "repeatedHeaders", "headings", "subtotals", "totals", "notes")),
  ),
  roles: z.optional(
    list(fields({ text: name, role: oneOf("record", "header", "heading", "total", "everyone", "nobody") })),
  ),
  protectedRows: z.optional(rowList),
  keep: z.optional(condition),
  splitBy: z.optional(splitBy),
  period: z.optional(oneOf("day", "month", "quarter", "year")),
  fillDown: z.optional(flag),
  separators: z.optional(list(text.check(z.minLength(1, "text that is not empty")))),
  follows: z.optional(fields({ column: name, sheet: text, to: z.optional(name) })),
  clearFilter: z.optional(flag),
  dropColumns: z.optional(list(name)),
  editable: z.optional(list(name)),
  rename: z.optional(name),
  formulas: z.optional(list(formulaRule)),
  cells: z.optional(
    z.record(z.string(), z.nullable(literal), 'addresses and values, such as {"B1": "Report"}'),
  ),
});

const recipe = fields({
  version: z.literal([1, 2], "1 or 2, the versions that this CopyCull reads"),
  sheets: list(sheet),
  fileName: z.optional(name),
  keys: z.optional(filledList(literal)),
  exceptKeys: z.optional(list(literal)),
  mergeKeys: z.optional(list(filledList(literal))),
  matchCase: z.optional(flag),
  deleteSheets: z.optional(list(text)),
  shared: z.optional(list(text)),
  sharedContent: z.optional(list(fields({ sheet: z.optional(text), text }))),
  withhold: z.optional(list(text)),
  keySheets: z.optional(flag),
  redact: z.optional(list(text)),
  leaveOut: z.optional(
    list(
      oneOf(
        "dataModel",
        "queries",
        "externalLinks",
        "embeddedFiles",
        "notes",
        "authors",
        "macros",
        "customXml",
        "recordText",
        "sensitivityLabel",
      ),
    ),
  ),
  lostReferences: z.optional(oneOf("value", "error", "repair")),
  fromDroppedColumns: z.optional(oneOf("keep", "empty")),
  blankWithoutFigures: z.optional(flag),
  flatten: z.optional(flag),
  output: z.optional(oneOf("files", "sheets")),
  recipients: z.optional(
    fields({ sheet: text, key: name, to: name, cc: z.optional(name), everyAddress: z.optional(flag) }),
  ),
  passwords: z.optional(
    either((value) =>
      has(value, "column") ? fields({ column: name }) : z.literal("random", '"random" or {"column": …}'),
    ),
  ),
  mail: z.optional(fields({ subject: text, body: text })),
});

/** Checks a recipe's form and returns it as it is. What it says about a workbook is checked by `planJob`. */
export function parseRecipe(json: unknown): Recipe {
  refuseDeepConditions(json, [], 0);
  const issues = z.safeParse(recipe, json).error?.issues ?? [];
  // A mistyped field also shows as a missing one, which is the less helpful way to say it.
  const issue =
    issues.find(({ path }) => path[0] === "version") ??
    issues.find(({ code }) => code === "unrecognized_keys") ??
    issues[0];
  if (!issue) return json as Recipe;

  const path = issue.path as FieldPath;
  if (issue.code === "unrecognized_keys") {
    const field = [...path, issue.keys[0]!];
    throw new CopyCullError(
      `The recipe has an unknown field ${quoted(formatPath(field))}.${issue.message}`,
      field,
    );
  }
  const subject = path.length > 0 ? `The recipe's ${quoted(formatPath(path))}` : "A recipe";
  const found = path.reduce<unknown>(
    (value, step) => (value as Record<string, unknown> | undefined)?.[step],
    json,
  );
  throw new CopyCullError(
    `${subject} ${found === undefined ? "is missing. It " : ""}must be ${issue.message}.`,
    path,
  );
}

/** Reads a recipe file in UTF-8 or UTF-16, with or without a byte-order mark. */
export function readRecipe(file: Uint8Array): Recipe {
  let source: string;
  try {
    source = new TextDecoder(utf16Encoding(file) ?? "utf-8", { fatal: true }).decode(file);
  } catch {
    throw new CopyCullError(
      "The recipe is not text in UTF-8 or UTF-16, so its accents cannot be read safely. Save it as UTF-8.",
    );
  }
  let json: unknown;
  try {
    json = JSON.parse(source);
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    const line = position ? ` at line ${source.slice(0, Number(position)).split("\n").length}` : "";
    throw new CopyCullError(
      `The recipe is not valid JSON${line}. Check its commas, brackets and straight double quotes.`,
    );
  }
  return parseRecipe(json);
}

/** "sheets[0].keep.column". */
function formatPath(path: FieldPath): string {
  return path.map((step, i) => (typeof step === "number" ? `[${step}]` : i > 0 ? `.${step}` : step)).join("");
}

function refuseDeepConditions(value: unknown, path: FieldPath, depth: number): void {
  if (depth > MAX_CONDITION_DEPTH) {
    const field = path.slice(0, path.indexOf("keep") + 1);
    throw new CopyCullError(
      `The recipe's conditions are nested more than ${MAX_CONDITION_DEPTH} deep, which is CopyCull's limit. Join some of the groups.`,
      field,
    );
  }
  // Anything deeper than conditions may go is refused by the schema, which does not look inside it.
  if (typeof value !== "object" || value === null || path.length > 3 * MAX_CONDITION_DEPTH) return;
  for (const [key, inner] of Object.entries(value)) {
    const step = Array.isArray(value) ? Number(key) : key;
    refuseDeepConditions(inner, [...path, step], depth + Number(LOGIC.some((word) => word === key)));
  }
}
