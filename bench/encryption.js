// What a password for each copy adds to a split, beside the key derivation that the format demands.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const DERIVATION = fileURLToPath(new URL("peers/keyDerivation.js", import.meta.url));

/** `base` is the same split without passwords. `time` and `target` are those of run.js. */
export function measureEncryption(path, base, { cli, folder, out, time, target }) {
  const recipe = join(folder, "passwords.json");
  writeFileSync(
    recipe,
    JSON.stringify({ version: 1, sheets: [{ name: "Sales", splitBy: "Team" }], passwords: "random" }),
  );
  const flags = ["--recipe", recipe, "--out", out, "--list", join(folder, "list.xlsx"), "--force", "--json"];
  const encrypted = time("With a password for each copy", [cli, "run", path, ...flags]);
  const count = JSON.parse(encrypted.output).copies.length;
  const bare = time(`Deriving ${count} keys, and nothing else`, [DERIVATION, String(count)]);
  target(
    "What passwords add over the bare key derivation, time",
    (encrypted.seconds - base.seconds) / bare.seconds,
    "≤",
    1.2,
  );
}
