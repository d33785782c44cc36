import { cut, fitsFileName } from "./names.ts";
import { compileTemplate, templatePieces, type Template, type TemplateScope } from "./templates.ts";

/** Enough characters to recognise a piece of a name by. */
const SHORTEST_PIECE = 20;
/** No piece of this length could fit, so there is no need to try. */
const LONGEST_PIECE = 256;

interface Piece {
  text: string;
  /** What parts it from the next piece, such as " - ". */
  readonly separator: string;
  readonly mayShorten: boolean;
}

/**
 * Compiles the template of the copies' file names. Where a name would be too long, the master's name and the typed text
 * give way, so that the key and the date stay: "Budget for the year 2025 - North" → "Budget for the year - North".
 */
export function compileFileName(template: string, scope: TemplateScope): Template {
  const compiled = templatePieces(template).map((written) => ({
    fill: compileTemplate(written, scope),
    mayShorten: written === "{workbook}" || !written.startsWith("{"),
  }));
  return (key) => {
    const whole = compiled.map(({ fill }) => fill(key)).join("");
    if (fitsFileName(whole)) return whole;
    return shortened(compiled.map(({ fill, mayShorten }) => toPiece(fill(key), mayShorten)));
  };
}

function toPiece(text: string, mayShorten: boolean): Piece {
  const separator = /[ _-]{0,3}$/.exec(text)?.[0] ?? "";
  return { text: cut(text, Math.min(text.length - separator.length, LONGEST_PIECE)), separator, mayShorten };
}

/** Takes a character at a time from the longest piece that may lose one. */
function shortened(pieces: readonly Piece[]): string {
  for (;;) {
    const name = pieces.map(({ text, separator }) => text + separator).join("");
    const [longest] = pieces
      .filter(({ text, mayShorten }) => mayShorten && text.length > SHORTEST_PIECE)
      .sort((a, b) => b.text.length - a.text.length);
    if (!longest || fitsFileName(name)) return name;
    longest.text = cut(longest.text, longest.text.length - 1);
  }
}
