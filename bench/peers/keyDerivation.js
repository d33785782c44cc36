// What no encryption can do without: stretching each password by 100,000 rounds of SHA-512. keyDerivation.js COUNT
import { createSHA512 } from "hash-wasm";

const hasher = await createSHA512();
const input = new Uint8Array(68);
const counter = new DataView(input.buffer);
for (let copy = 0; copy < Number(process.argv[2]); copy++) {
  for (let spin = 0; spin < 100_000; spin++) {
    counter.setUint32(0, spin, true);
    input.set(hasher.init().update(input).digest("binary"), 4);
  }
}
