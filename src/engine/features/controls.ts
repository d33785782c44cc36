import type { Feature } from "./feature.ts";

export const controls: Feature = {};
