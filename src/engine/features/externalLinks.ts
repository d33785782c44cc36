import type { Feature } from "./feature.ts";

export const externalLinks: Feature = {};
