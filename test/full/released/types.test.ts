import { resolve } from "node:path";
import ts from "typescript";

test("a program written against the released types compiles", () => {
  const path = resolve(__dirname, "program.ts");
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ".");
  const paths = { copycull: [resolve("src/library/index.ts")] };
  const program = ts.createProgram([path], { ...options, lib: ["lib.es2023.d.ts"], types: [], paths });
  const faults = program.getSemanticDiagnostics(program.getSourceFile(path));
  expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});
