import { deflateRawSync, inflateRawSync } from "node:zlib";
import { crc32 } from "../../src/engine/package/zipFormat.ts";
import { unpack } from "../../src/engine/package/zipReader.ts";
import { nodePlatform } from "../../src/node/platform.ts";
import * as inBrowser from "../../src/worker/compression.ts";

const CONTENT = Buffer.from(Array.from({ length: 60_000 }, (_, row) => `<row r="${row}"/>`).join(""));
const PACKED = { data: deflateRawSync(CONTENT), crc: crc32(CONTENT), size: CONTENT.length };

describe.each([
  ["a browser", { ...nodePlatform, ...inBrowser }],
  ["Node", nodePlatform],
])("in %s", (_, platform) => {
  const inflate = (packed) => unpack({ name: "part.xml", ...packed }, platform);

  test.each([
    ["a sheet", CONTENT],
    ["nothing", Buffer.alloc(0)],
  ])("deflating %s gives what a zip entry holds, and inflating undoes it", async (_, content) => {
    const packed = await platform.deflate(content);
    expect(inflateRawSync(packed.data).equals(content)).toBe(true);
    expect([packed.crc, packed.size]).toEqual([crc32(content), content.length]);
    expect(content.equals(await inflate(packed))).toBe(true);
  });

  test("zlib's own data is read", async () => {
    expect(CONTENT.equals(await inflate(PACKED))).toBe(true);
  });

  test.each([
    ["a wrong checksum", { crc: PACKED.crc ^ 1 }],
    ["more data than declared", { size: 100 }],
    ["less data than declared", { size: PACKED.size + 1 }],
    ["data cut short", { data: PACKED.data.subarray(0, 5_000) }],
  ])("%s is refused", async (_, fault) => {
    await expect(inflate({ ...PACKED, ...fault })).rejects.toThrow(
      "does not unpack to the size and checksum",
    );
  });
});
