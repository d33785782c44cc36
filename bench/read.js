// Reads a master with the library, and with "suggest" also suggests a recipe. Prints how long that took: read.js MASTER [suggest]
import { readFileSync } from "node:fs";
import { openWorkbook, suggestRecipe } from "../dist/index.js";

const bytes = readFileSync(process.argv[2]);
const start = performance.now();
await (process.argv[3] ? suggestRecipe : openWorkbook)(bytes);
console.log((performance.now() - start) / 1000);
