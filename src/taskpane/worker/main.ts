import { expose } from "comlink";
import "./errors.ts";
import { webPlatform } from "./platform.ts";
import { Session } from "./session.ts";

const calculator = new URL("@ironcalc/wasm/wasm_bg.wasm", import.meta.url);

expose(new Session(webPlatform(calculator)));
