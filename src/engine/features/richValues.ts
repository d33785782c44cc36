import type { Feature } from "./feature.ts";

export const richValues: Feature = {};
