// A thread that only compresses: see platform.ts.
import { expose } from "comlink";
import { deflate } from "./compression.ts";

expose(deflate);
