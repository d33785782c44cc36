import { expose } from "comlink";
import "./errors.ts";
import { webPlatform } from "./platform.ts";
import { Session } from "./session.ts";

expose(new Session(webPlatform));
