// What the fronts use of protecting and sending.
export { decryptWorkbook, encryptWorkbook, PasswordError } from "../encryption/index.ts";
export { readSenderList, writeSenderList, type SenderRow } from "./senderList.ts";
