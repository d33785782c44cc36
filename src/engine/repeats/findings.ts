import { Findings } from "../findings/findings.ts";
import type { Workbook } from "../master/workbook.ts";

/** Gathers a copy's findings. The user's master has no repeats, so what is found on one is said of its original. */
export function findingsFor({ sheets }: Workbook): Findings {
  const originals = new Map(
    sheets.flatMap(({ name, original }) => (original ? [[name, original.name]] : [])),
  );
  return originals.size > 0 ? new OnOriginals(originals) : new Findings();
}

class OnOriginals extends Findings {
  constructor(private readonly originals: ReadonlyMap<unknown, string>) {
    super();
  }

  protected override recorded(place: object): object {
    const sheet = "sheet" in place && this.originals.get(place.sheet);
    return sheet ? { ...place, sheet } : place;
  }
}
