// The compound file that holds an encrypted workbook.
import { labelEncrypted } from "../package/identify.ts";
import { joined, sized, uint32, utf16 } from "./binary.ts";
import { readCompoundFile } from "./compoundFile.ts";
import { damaged } from "./errors.ts";

export interface Streams {
  /** How the workbook is encrypted. */
  readonly info: Uint8Array;
  /** Its length, and then the workbook. */
  readonly content: Uint8Array;
}

const SECTOR_SIZE = 512;
const ENTRIES_PER_SECTOR = SECTOR_SIZE / 4;
const FREE = 0xffff_ffff;
/** Offsets in the file's header, and how many sectors it lists. */
const HEADER = { tableSectors: 44, firstListSector: 68, list: 76, listed: 109 };

const [SPACE, TRANSFORM] = ["StrongEncryptionDataSpace", "StrongEncryptionTransform"];

/** These only say that the content is encrypted, and are the same in every file that Excel saves. */
const DATA_SPACES: Readonly<Record<string, readonly (string | number)[]>> = {
  Version: ["Microsoft.Container.DataSpaces", 1, 1, 1],
  DataSpaceMap: [8, 1, 104, 1, 0, "EncryptedPackage", SPACE],
  [`DataSpaceInfo/${SPACE}`]: [8, 1, TRANSFORM],
  [`TransformInfo/${TRANSFORM}/\x06Primary`]: [
    ...[88, 1, "{FF9A3F03-56EF-4613-BDD5-5A41C1D07246}", "Microsoft.Container.EncryptionTransform"],
    ...[1, 1, 1, 0, 0, 0, 4],
  ],
};

export async function writeContainer({ info, content }: Streams): Promise<Uint8Array> {
  const { default: cfb } = await import("cfb");
  const file = cfb.utils.cfb_new();
  for (const [name, fields] of Object.entries(DATA_SPACES))
    cfb.utils.cfb_add(file, `/\x06DataSpaces/${name}`, joined(fields.map(fieldBytes)));
  cfb.utils.cfb_add(file, "/EncryptionInfo", info);
  cfb.utils.cfb_add(file, "/EncryptedPackage", content);
  return withUnusedSectorsFree(new Uint8Array(cfb.write(file) as Uint8Array));
}

/** MS-CFB 2.3 wants the allocation table's entries past the end of the file marked free. `cfb` marks them as ends of chains. */
function withUnusedSectorsFree(file: Uint8Array): Uint8Array {
  const view = new DataView(file.buffer);
  const read = (offset: number): number => view.getUint32(offset, true);
  const startOf = (sector: number): number => (sector + 1) * SECTOR_SIZE;
  // The header lists the table's first sectors. Further ones are listed in a chain, whose sectors end with a link.
  const table = Array.from({ length: HEADER.listed }, (_, i) => read(HEADER.list + 4 * i));
  let next = read(HEADER.firstListSector);
  while (table.length < read(HEADER.tableSectors)) {
    for (let i = 0; i < ENTRIES_PER_SECTOR - 1; i++) table.push(read(startOf(next) + 4 * i));
    next = read(startOf(next + 1) - 4);
  }
  const entries = read(HEADER.tableSectors) * ENTRIES_PER_SECTOR;
  for (let unused = file.length / SECTOR_SIZE - 1; unused < entries; unused++) {
    const sector = table[Math.floor(unused / ENTRIES_PER_SECTOR)]!;
    view.setUint32(startOf(sector) + 4 * (unused % ENTRIES_PER_SECTOR), FREE, true);
  }
  return file;
}

export function readContainer(bytes: Uint8Array): Streams {
  const missing = (): Error => damaged("a part of it is missing");
  const streams = new Map(readCompoundFile(bytes, missing).entries.map(({ name, read }) => [name, read]));
  if (streams.has("DRMEncryptedDataSpace")) throw labelEncrypted();
  const stream = (name: string): Uint8Array => {
    const content = streams.get(name)?.();
    // Each begins with eight bytes that say what follows.
    if (!content || content.length < 8) throw missing();
    return content;
  };
  return { info: stream("EncryptionInfo"), content: stream("EncryptedPackage") };
}

function fieldBytes(field: string | number): Uint8Array {
  if (typeof field === "number") return uint32(field);
  return joined([uint32(field.length * 2), sized(utf16(field), Math.ceil(field.length / 2) * 4)]);
}
