import { deflateRawSync, inflateRawSync } from "node:zlib";
import { crc32 } from "../../src/engine/package/zipFormat.ts";
import { deflate, inflate } from "../../src/worker/compression.ts";

const CONTENT = Buffer.from(Array.from({ length: 60_000 }, (_, row) => `<row r="${row}"/>`).join(""));
const PACKED = { data: deflateRawSync(CONTENT), crc: crc32(CONTENT), size: CONTENT.length };

describe.each([
  ["native streams", true],
  ["fflate", false],
])("with %s", (_, native) => {
  test.each([CONTENT, Buffer.alloc(0)])(
    "deflating gives what a zip entry holds, and inflating undoes it",
    async (content) => {
      const packed = await deflate(content, native);
      expect(inflateRawSync(packed.data).equals(content)).toBe(true);
      expect([packed.crc, packed.size]).toEqual([crc32(content), content.length]);
      expect(content.equals(await inflate(packed, native))).toBe(true);
    },
  );

  test("zlib's own data is read", async () => {
    expect(CONTENT.equals(await inflate(PACKED, native))).toBe(true);
  });

  test.each([
    ["a wrong checksum", { crc: PACKED.crc ^ 1 }],
    ["more data than declared", { size: 100 }],
    ["less data than declared", { size: PACKED.size + 1 }],
    ["data cut short", { data: PACKED.data.subarray(0, 5_000) }],
  ])("%s is refused", async (_, fault) => {
    await expect(inflate({ ...PACKED, ...fault }, native)).rejects.toBeDefined();
  });
});
