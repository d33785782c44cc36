import type { Feature } from "./feature.ts";

export const pivots: Feature = {};
