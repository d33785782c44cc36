import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { createServer } from "node:https";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { basename, extname, join } from "node:path";

export const SITE_FOLDER = "dist/web";

// Served under a path, as on an intranet, so that every test shows that a prefix works.
const PREFIX = "/tools/copycull/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export interface Site {
  readonly url: string;
  /** An empty page of another origin. office.js trusts it as Excel on the web, being HTTPS on the same host. */
  readonly webExcelUrl: string;
  /** Scripts to withhold, by their names up to the hash. The driver cannot block a worker that a worker starts. */
  readonly missing: Set<string>;
  close(): void;
}

/** Serves the built site on loopback. */
export async function serveSite(): Promise<Site> {
  if (!existsSync(`${SITE_FOLDER}/index.html`)) throw new Error("The site is not built. Run: npm run build");
  const tls = await throwawayCertificate();
  const missing = new Set<string>();

  const site = createServer(tls, async (request, response) => {
    const { pathname } = new URL(request.url!, "https://127.0.0.1");
    const file = join(SITE_FOLDER, pathname.slice(PREFIX.length) || "index.html");
    if (!pathname.startsWith(PREFIX) || !existsSync(file) || missing.has(basename(file).split(".")[0]!))
      return void response.writeHead(404).end();
    // The header that docs/deployment.md recommends, which binds the worker.
    if (file.endsWith(".js"))
      response.setHeader("content-security-policy", "default-src 'self' 'wasm-unsafe-eval'");
    response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" });
    response.end(await readFile(file));
  });
  const webExcel = createServer(tls, (_request, response) => {
    response.writeHead(200, { "content-type": "text/html" }).end("<!doctype html><title>Excel</title><body>");
  });

  const servers = [site, webExcel];
  await Promise.all(
    servers.map((server) => new Promise<void>((ready) => server.listen(0, "127.0.0.1", ready))),
  );
  const [siteOrigin, webExcelUrl] = servers.map(
    (server) => `https://127.0.0.1:${(server.address() as AddressInfo).port}`,
  );
  return {
    url: siteOrigin + PREFIX,
    webExcelUrl: webExcelUrl!,
    missing,
    close: () => servers.forEach((server) => server.close()),
  };
}

async function throwawayCertificate(): Promise<{ key: Buffer; cert: Buffer }> {
  const folder = await mkdtemp(join(tmpdir(), "copycull-"));
  const command = "req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=127.0.0.1 -keyout key -out cert";
  try {
    execFileSync("openssl", command.split(" "), { cwd: folder, stdio: "ignore" });
    return { key: await readFile(join(folder, "key")), cert: await readFile(join(folder, "cert")) };
  } finally {
    await rm(folder, { recursive: true });
  }
}
