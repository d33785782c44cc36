import type { Feature } from "./feature.ts";

export const charts: Feature = {};
