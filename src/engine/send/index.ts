// What the fronts use of protecting and sending.
export { decryptWorkbook, encryptWorkbook, PasswordError } from "../encryption/index.ts";
export { readSenderList, writeSenderList, type ListedCopy, type SenderRow } from "./senderList.ts";
export { listDrafts, writeDrafts, type MailDraft } from "./drafts.ts";
export { findRecipients } from "./findRecipients.ts";
export { requirePasswords } from "../job/writeCopies.ts";
