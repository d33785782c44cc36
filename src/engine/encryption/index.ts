// A workbook's password to open. The work, and the libraries that it needs, are loaded only when a file has one.
import type { Platform } from "../common/platform.ts";
import { isEncrypted } from "../package/identify.ts";
import type { Decrypted } from "./decrypt.ts";

export { PasswordError } from "./errors.ts";
export { randomPassword } from "./randomPassword.ts";

/** The workbook inside an encrypted file. Any other file is given back as it is, whatever the password. */
export async function decryptWorkbook(
  bytes: Uint8Array,
  password: string | undefined,
  platform: Platform,
): Promise<Decrypted> {
  if (!isEncrypted(bytes)) return { bytes, password: null };
  const { decrypt } = await import("./decrypt.ts");
  return decrypt(bytes, password, platform.crypto);
}

/** Encrypts a workbook as Excel does. No two results are alike. */
export async function encryptWorkbook(
  bytes: Uint8Array,
  password: string,
  platform: Platform,
): Promise<Uint8Array> {
  const { encrypt } = await import("./encrypt.ts");
  return encrypt(bytes, password, platform.crypto);
}
