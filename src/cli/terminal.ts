import type { Decision, Report } from "../engine/index.ts";
import { readHidden } from "./prompt.ts";

interface Stream {
  write(text: string): unknown;
  readonly isTTY?: boolean;
}

export interface Streams {
  readonly out: Stream;
  readonly err: Stream;
  /** Only read to ask for a password. */
  readonly in?: NodeJS.ReadableStream & { readonly isTTY?: boolean };
  readonly env?: Readonly<Record<string, string | undefined>>;
}

/** Results go to standard output; warnings, errors and progress to standard error. */
export class Terminal {
  private showsProgress = false;

  constructor(private readonly streams: Streams) {}

  say(line: string): void {
    this.print(this.streams.out, line);
  }

  json(value: unknown): void {
    this.progress("");
    this.streams.out.write(`${JSON.stringify(value, null, 2)}\n`);
  }

  decisions(decisions: readonly Decision[]): void {
    for (const { fix } of decisions) this.print(this.streams.err, `Fixed: ${fix.outcome}.`);
  }

  report({ warnings, notes }: Report): void {
    for (const { code, message } of warnings) this.print(this.streams.err, `Warning (${code}): ${message}`);
    for (const { code, message } of notes) this.print(this.streams.err, `Note (${code}): ${message}`);
  }

  error(message: string): void {
    this.print(this.streams.err, message);
  }

  variable(name: string): string | undefined {
    return this.streams.env?.[name] || undefined;
  }

  /** Asks for a secret, which is not shown as it is typed. Gives nothing if nobody is there, or nothing is typed. */
  async askHidden(question: string): Promise<string | undefined> {
    const { in: input, err } = this.streams;
    if (!input?.isTTY) return undefined;
    this.progress("");
    // The terminal stops showing what is typed before the question is seen.
    const typing = readHidden(input);
    err.write(printable(question));
    const answer = await typing;
    err.write("\n");
    return answer || undefined;
  }

  /** One line that the next replaces, and only where a person is watching. */
  progress(line: string): void {
    if (this.streams.err.isTTY && (line || this.showsProgress)) this.streams.err.write(`\r\x1b[K${line}`);
    this.showsProgress = line !== "";
  }

  private print(stream: Stream, line: string): void {
    this.progress("");
    stream.write(`${printable(line)}\n`);
  }
}

/** A workbook's text must not be able to steer the terminal. */
function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, " ");
}
