// What no splitter can do without: inflating the sheet, and deflating as much. floor.js MASTER
import { readFileSync } from "node:fs";
import { deflateRawSync, inflateRawSync } from "node:zlib";

const zip = readFileSync(process.argv[2]);
const name = "xl/worksheets/sheet1.xml";
const afterName = zip.indexOf(name) + name.length;
const extraLength = zip.readUInt16LE(afterName - name.length - 2);
deflateRawSync(inflateRawSync(zip.subarray(afterName + extraLength), { chunkSize: 2 ** 20 }), { level: 1 });
