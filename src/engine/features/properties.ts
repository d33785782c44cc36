import type { Feature } from "./feature.ts";

export const properties: Feature = {};
