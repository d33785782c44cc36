// With Excel installed: serves the add-in over HTTPS and sideloads it. Without: serves the pane as a web page.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import webpack from "webpack";
import DevServer from "webpack-dev-server";
import webpackConfig from "../webpack.config.js";
import { DEVELOPMENT_SITE } from "./manifest.js";

function hasExcel() {
  if (process.platform === "darwin") return existsSync("/Applications/Microsoft Excel.app");
  if (process.platform !== "win32") return false;
  const key = String.raw`HKLM\SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe`;
  return spawnSync("reg", ["query", key]).status === 0;
}

/** Fetched on demand: it depends on a native module that would break `npm ci` on a bare Linux machine. */
function officeAddinDebugging(command) {
  return spawnSync(`npx --yes office-addin-debugging@7 ${command}`, { shell: true, stdio: "inherit" });
}

async function trustedHttps() {
  const { getHttpsServerOptions } = await import("office-addin-dev-certs");
  return { type: "https", options: await getHttpsServerOptions() };
}

const sideload = hasExcel() && !process.argv.includes("--browser");
const https = sideload || process.argv.includes("--https");

const server = new DevServer(
  {
    host: DEVELOPMENT_SITE.hostname,
    // The manifest names its port. A plain web page can move to the next free one.
    port: https ? DEVELOPMENT_SITE.port : await DevServer.getFreePort(process.env.PORT, "localhost"),
    server: https ? await trustedHttps() : "http",
    // Excel asks for the icons from another site, which the server refuses unless the host is listed.
    allowedHosts: https ? [DEVELOPMENT_SITE.hostname] : "auto",
    static: false,
    hot: false,
    client: { overlay: false },
    devMiddleware: { stats: "errors-warnings" },
    setupExitSignals: false,
  },
  webpack({ ...webpackConfig({ mode: "development" }), infrastructureLogging: { level: "warn" } }),
);
await server.start();
await new Promise((built) => server.middleware.waitUntilValid(built));
console.log(
  `CopyCull is at ${https ? "https" : "http"}://localhost:${server.options.port}/ (Ctrl+C stops it).`,
);

if (sideload) {
  officeAddinDebugging("start manifest.xml desktop --app excel --no-debug");
  // It exits with 0 even when it fails.
  console.log(
    "If Excel did not open with CopyCull on the Home tab, docs/deployment.md shows how to sideload it by hand.",
  );
  process.once("SIGINT", () => {
    officeAddinDebugging("stop manifest.xml");
    process.exit();
  });
}
