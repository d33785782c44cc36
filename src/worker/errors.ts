// Comlink passes only an error's text between threads. This lets a CopyCullError arrive as one, with its field.
import { transferHandlers } from "comlink";
import { CopyCullError, type FieldPath } from "../engine/index.ts";

interface SentError {
  readonly message: string;
  readonly expected: boolean;
  readonly field: FieldPath | undefined;
}

transferHandlers.set("throw", {
  canHandle: transferHandlers.get("throw")!.canHandle,
  serialize(thrown): [SentError, []] {
    const error = (thrown as { value: unknown }).value;
    const expected = error instanceof CopyCullError;
    const message = error instanceof Error ? error.message : String(error);
    return [{ message, expected, field: expected ? error.field : undefined }, []];
  },
  deserialize(sent): never {
    const { message, expected, field } = sent as SentError;
    throw expected ? new CopyCullError(message, field) : new Error(message);
  },
});
