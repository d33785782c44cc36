// Texts all over a workbook that name one record, or give a key's figure. None stands in or on a record's row.
import { escape, f, type BookSpec, type CellSpec, type Value } from "../build.ts";
import type { Attachments } from "../parts/attach.ts";
import { customProperties, PACKAGE } from "../parts/properties.ts";
import type { RepeatTools } from "./repeats.ts";

/** What a sheet has besides its cells. `rules`, `validations` and `pageTexts` are raw XML. */
export interface Extras extends Required<Pick<Attachments, "links" | "notes" | "drawings">> {
  rules: string[];
  validations: string[];
  pageTexts: string[];
}

export interface MentionTools extends RepeatTools {
  /** Of the list's sheet or the sheet of remarks, and a cell there that all readers see. */
  extras: Extras;
  cell: string;
  book: Required<Pick<BookSpec, "names" | "parts" | "rootParts">>;
  addRemark(content: Value | CellSpec): void;
  /** Changes the first such text in each XML part. */
  replace(xml: string, replacement: string): void;
}

/** Somebody's id, name or address. */
function identifier({ dice, scene, list, mark }: MentionTools) {
  const person = dice.pick(scene.people);
  const field = dice.pick(
    (["id", "name", "address"] as const).filter((name) => list.layout.fields.includes(name)),
  );
  return String(mark(person[field]!, person.key!));
}

/** A sentence with an identifier, somebody's figure, or a key together with a figure. */
function sentence(tools: MentionTools) {
  const { dice, scene, mark } = tools;
  const { key, figure } = dice.pick(scene.people);
  const phrase = dice.pick([
    () => identifier(tools),
    () => identifier(tools),
    () => scene.shown(mark(figure as number, key!)),
    () => `${key}: ${scene.shown(mark(scene.figure(), key!))}`,
  ]);
  return dice.pick(scene.language.sentences).replace("*", phrase());
}

export const MENTIONS: Record<string, (tools: MentionTools) => void> = {
  sentence: (tools) => tools.addRemark({ v: sentence(tools), inline: tools.dice.oneIn(3) }),
  "sentence under the list": (tools) => void tools.list.rows.push([], [sentence(tools)]),
  note: (tools) => void tools.extras.notes.push({ cell: tools.cell, text: sentence(tools) }),
  "text box": (tools) => void tools.extras.drawings.push({ from: "M1", shape: sentence(tools) }),

  "alt text"(tools) {
    tools.extras.drawings.push({ from: "O1", picture: "Photo" });
    tools.replace('descr="Photo"', `descr="${escape(sentence(tools))}"`);
  },

  "chart title"(tools) {
    tools.extras.drawings.push({ from: "Q1", chart: { series: [{ values: [tools.list.range("figure")] }] } });
    const text = `<c:rich><a:bodyPr/><a:p><a:r><a:t>${escape(sentence(tools))}</a:t></a:r></a:p></c:rich>`;
    tools.replace("<c:chart>", `<c:chart><c:title><c:tx>${text}</c:tx></c:title>`);
  },

  "page header"(tools) {
    const tag = tools.dice.pick(["oddHeader", "oddFooter", "firstHeader"]);
    tools.extras.pageTexts.push(`<${tag}>${escape(`&L${sentence(tools)}&R&P`)}</${tag}>`);
  },

  link(tools) {
    const value = identifier(tools);
    const url = value.includes("@") ? `mailto:${value}` : `https://example.com/people/${value}`;
    tools.extras.links.push({ ref: tools.cell, url: url.replaceAll(" ", "%20") });
  },

  tooltip: (tools) =>
    void tools.extras.links.push({ ref: "B1", url: "https://example.com/help", tooltip: sentence(tools) }),

  "drop-down"(tools) {
    const choices = new Set(Array.from({ length: 4 }, () => identifier(tools)));
    const list = escape(`"${[...choices].join(",")}"`);
    tools.extras.validations.push(
      `<dataValidation type="list" sqref="L1"><formula1>${list}</formula1></dataValidation>`,
    );
  },

  prompt(tools) {
    const message = `${tools.dice.pick(["prompt", "error"])}="${escape(sentence(tools))}"`;
    tools.extras.validations.push(
      `<dataValidation showInputMessage="1" showErrorMessage="1" ${message} sqref="${tools.cell}"/>`,
    );
  },

  "rule's text"(tools) {
    const text = escape(identifier(tools));
    const rule = tools.dice.pick([
      `type="containsText" operator="containsText" text="${text}"><formula>NOT(ISERROR(SEARCH("${text}",A1)))</formula>`,
      `type="cellIs" operator="equal"><formula>"${text}"</formula>`,
    ]);
    tools.extras.rules.push(
      `<conditionalFormatting sqref="A1:D60"><cfRule dxfId="0" priority="1" ${rule}</cfRule></conditionalFormatting>`,
    );
  },

  "formula's literal"(tools) {
    const names = tools.list.range("name");
    const { name, key } = tools.dice.pick(tools.scene.people);
    const formula = tools.dice.pick([
      () => f(`COUNTIF(${names},"${tools.mark(name!, key!)}")`, 1),
      () => f(`IF(COUNTA(${names})>99,"${sentence(tools)}","")`, ""),
    ]);
    tools.addRemark(formula());
  },

  "defined name": (tools) => void (tools.book.names.Reminder = `"${sentence(tools)}"`),

  "document property"(tools) {
    const tag = tools.dice.pick(["dc:title", "dc:subject", "dc:description", "cp:keywords"]);
    const namespaces =
      'xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/"';
    tools.book.rootParts.push({
      id: "core",
      type: `${PACKAGE}/metadata/core-properties`,
      name: "docProps/core.xml",
      contentType: "application/vnd.openxmlformats-package.core-properties+xml",
      content: `<cp:coreProperties ${namespaces}><${tag}>${escape(sentence(tools))}</${tag}></cp:coreProperties>`,
    });
  },

  "custom property": (tools) => void tools.book.rootParts.push(customProperties({ Case: sentence(tools) })),

  "custom XML"(tools) {
    const text = escape(identifier(tools));
    const item = tools.dice.pick([`<item>${text}</item>`, `<item about="${text}"/>`]);
    const content = `<cases xmlns="urn:example:cases">${item}</cases>`;
    tools.book.parts.push({ id: "cases", type: "customXml", name: "customXml/item1.xml", content });
  },
};
