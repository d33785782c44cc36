import type { Decision, Report } from "../engine/index.ts";

interface Stream {
  write(text: string): unknown;
  readonly isTTY?: boolean;
}

export interface Streams {
  readonly out: Stream;
  readonly err: Stream;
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

  /** One line that the next replaces, and only where a person is watching. */
  progress(line: string): void {
    if (this.streams.err.isTTY && (line || this.showsProgress)) this.streams.err.write(`\r\x1b[K${line}`);
    this.showsProgress = line !== "";
  }

  private print(stream: Stream, line: string): void {
    this.progress("");
    // A workbook's text must not be able to steer the terminal.
    stream.write(`${line.replace(/\p{Cc}/gu, " ")}\n`);
  }
}
