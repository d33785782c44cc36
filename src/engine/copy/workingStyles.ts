import { builtInFormatId } from "../master/styles.ts";
import type { Workbook } from "../master/workbook.ts";
import type { WorkingPackage } from "../package/workingPackage.ts";
import { parseXml } from "../package/xml.ts";
import type { XmlElement } from "../package/xmlElement.ts";

const FIRST_CUSTOM_FORMAT = 164;
const AFTER_FORMATS = ["fonts", "fills", "borders", "cellStyleXfs", "cellXfs"];
const AFTER_CELL_STYLES = ["cellStyles", "dxfs", "tableStyles", "colors", "extLst"];
const PLAIN_STYLE = { numFmtId: "0", fontId: "0", fillId: "0", borderId: "0" };
const PLAIN_STYLES =
  '<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>' +
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border/></borders>';

/** Adds the cell styles that a copy's new number formats and locks need. */
export class WorkingStyles {
  private readonly made = new Map<string | number, number[]>();
  /** By twice the model's number, and one more if it is locked. */
  private readonly byLock: number[] = [];
  private tree: XmlElement | undefined;

  constructor(
    private readonly workbook: Workbook,
    private readonly parts: WorkingPackage,
  ) {}

  /** A style like `style`, but with this number format, or with the built-in one of that number. */
  withFormat(style: number, code: string, builtIn?: number): number {
    if (this.workbook.styles.numberFormat(style).code === code) return style;
    let byStyle = this.made.get(builtIn ?? code);
    if (!byStyle) this.made.set(builtIn ?? code, (byStyle = []));
    return (byStyle[style] ??= this.addStyle(style, (xf) =>
      xf.set("numFmtId", builtIn ?? this.formatId(code)).set("applyNumberFormat", 1),
    ));
  }

  /** A style like `style`, but locked or open. */
  withLock(style: number, isLocked: boolean): number {
    return (this.byLock[style * 2 + Number(isLocked)] ??= this.findLock(style, isLocked));
  }

  private findLock(style: number, isLocked: boolean): number {
    const own = this.root.child("cellXfs")?.children()[style]?.find("protection");
    if ((own?.flag("locked", true) ?? true) === isLocked) return style;
    return this.addStyle(style, (xf) => {
      (xf.child("protection") ?? xf.add("protection", {}, ["extLst"])).set("locked", Number(isLocked));
      return xf.set("applyProtection", 1);
    });
  }

  private addStyle(model: number, change: (xf: XmlElement) => XmlElement): number {
    const list = this.root.child("cellXfs") ?? this.root.add("cellXfs", {}, AFTER_CELL_STYLES);
    if (list.children().length === 0) list.add("xf", PLAIN_STYLE);
    const styles = list.children();
    const like = styles[model] ?? styles[0]!;
    list.insert(change((like.findAll("xf").at(-1) ?? like).clone()));
    list.set("count", styles.length + 1);
    return styles.length;
  }

  private formatId(code: string): number {
    const formats = this.root.findAll("numFmt");
    const same = formats.find((item) => item.parent?.name === "numFmts" && item.get("formatCode") === code);
    const known = builtInFormatId(code) ?? same?.number("numFmtId");
    if (known !== undefined) return known;
    const id = formats.reduce(
      (free, item) => Math.max(free, (item.number("numFmtId") ?? 0) + 1),
      FIRST_CUSTOM_FORMAT,
    );
    const list = this.root.child("numFmts") ?? this.root.add("numFmts", {}, AFTER_FORMATS);
    list.add("numFmt", { numFmtId: String(id), formatCode: code });
    list.set("count", list.children().length);
    return id;
  }

  private get root(): XmlElement {
    const { part } = this.workbook.styles;
    return (this.tree ??= part ? this.parts.xml(part) : this.addPart());
  }

  private addPart(): XmlElement {
    const { part: owner, xml } = this.workbook;
    const name = owner.replace(/[^/]*$/, "copyStyles.xml");
    const namespace = xml.get(xml.prefix ? `xmlns:${xml.prefix.slice(0, -1)}` : "xmlns");
    const root = parseXml(`<styleSheet>${PLAIN_STYLES}</styleSheet>`, name).set("xmlns", namespace);
    const contentType = "application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml";
    this.parts.add({ name, contentType, root, owner, kind: "styles" });
    return root;
  }
}
