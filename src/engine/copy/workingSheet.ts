export { WorkingSheet, type Visitor } from "./workingCopy.ts";
