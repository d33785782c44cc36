import type { Feature } from "./feature.ts";

export const drawings: Feature = {};
