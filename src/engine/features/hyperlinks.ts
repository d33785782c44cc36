import type { Feature } from "./feature.ts";

export const hyperlinks: Feature = {};
