import type { Feature } from "./feature.ts";

export const sparklines: Feature = {};
