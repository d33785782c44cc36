import type { Feature } from "./feature.ts";

export const residue: Feature = {};
