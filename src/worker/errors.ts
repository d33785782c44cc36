// Comlink passes only an error's text between threads. This lets a CopyCullError arrive as one, with its field or reason.
import { transferHandlers } from "comlink";
import { CopyCullError, PasswordError, type FieldPath } from "../engine/index.ts";

interface SentError {
  readonly message: string;
  /** These two are for "Copy details". */
  readonly name: string;
  readonly stack: string | undefined;
  readonly expected: boolean;
  readonly field: FieldPath | undefined;
  readonly reason: PasswordError["reason"] | undefined;
}

transferHandlers.set("throw", {
  canHandle: transferHandlers.get("throw")!.canHandle,
  serialize(thrown): [SentError, []] {
    const error = (thrown as { value: unknown }).value;
    const expected = error instanceof CopyCullError;
    const { message, name, stack } = error instanceof Error ? error : new Error(String(error));
    const reason = error instanceof PasswordError ? error.reason : undefined;
    return [{ message, name, stack, expected, field: expected ? error.field : undefined, reason }, []];
  },
  deserialize(sent): never {
    const { message, name, stack, expected, field, reason } = sent as SentError;
    if (reason) throw new PasswordError(reason, message);
    throw Object.assign(expected ? new CopyCullError(message, field) : new Error(message), { name, stack });
  },
});
