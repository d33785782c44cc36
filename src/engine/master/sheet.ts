export { Sheet, type Repeat } from "./workbook.ts";
