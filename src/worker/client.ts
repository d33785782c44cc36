import { type Remote, wrap } from "comlink";
import { CopyCullError } from "../engine/index.ts";
import type { Session } from "./session.ts";
import { text } from "./text.ts";
import "./errors.ts";

const worker = new Worker(/* webpackChunkName: "engine" */ new URL("./main.ts", import.meta.url));

/** The engine, in a worker: Excel restarts an add-in whose page stalls. */
export const engine: Remote<Session> = wrap(worker);

/** Settles only if the worker cannot start, in which case no call to it is ever answered. */
const failure = new Promise((resolve) => worker.addEventListener("error", resolve));

/** For the first call to the engine. */
export function unlessEngineFails<T>(answer: Promise<T>): Promise<T> {
  return Promise.race([answer, failure.then(() => Promise.reject(new CopyCullError(text.engineStopped)))]);
}
