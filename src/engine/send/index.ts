// What the fronts use of protecting and sending.
export { decryptWorkbook, encryptWorkbook, PasswordError } from "../encryption/index.ts";
export { readSenderList, type SenderRow } from "./senderList.ts";
export { listDrafts, type MailDraft } from "./drafts.ts";
export { findRecipients } from "./findRecipients.ts";
