import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const MANIFEST = readFileSync("manifest.xml", "utf8");
const matches = (xml: string, pattern: RegExp): string[] =>
  [...xml.matchAll(pattern)].map((match) => match[1]!);
const addresses = (xml: string): string[] => matches(xml, /DefaultValue="(https?:[^"]*)"/g);

/** In a process of its own, as office-addin-manifest does not load under jest. */
function deployedManifest(url: string): string {
  const folder = mkdtempSync(join(tmpdir(), "copycull-"));
  const script = `import { siteAddress, writeManifest } from "./scripts/manifest.js";
    await writeManifest(siteAddress(process.argv[1]), process.argv[2]);`;
  try {
    const file = join(folder, "manifest.xml");
    expect(spawnSync(process.execPath, ["--input-type=module", "-e", script, url, file]).status).toBe(0);
    return readFileSync(file, "utf8");
  } finally {
    rmSync(folder, { recursive: true });
  }
}

test("each resource that the manifest uses is defined, and each icon exists", () => {
  const defined = matches(MANIFEST, /<bt:\w+ id="([^"]+)"/g);
  expect(new Set(matches(MANIFEST, /resid="([^"]+)"/g))).toEqual(new Set(defined));
  const icons = matches(MANIFEST, /localhost:3000\/(assets\/[^"]+)/g);
  expect(icons.length).toBeGreaterThan(0);
  expect(icons.filter((icon) => !existsSync(icon))).toEqual([]);
});

test("the deployed manifest points only at the site, under its path, and keeps the add-in's id", () => {
  const deployed = deployedManifest("https://example.com/r&d/copycull");
  expect(addresses(deployed)).toEqual(
    addresses(MANIFEST).map((address) => address.replace("localhost:3000", "example.com/r&amp;d/copycull")),
  );
  expect(deployed).not.toMatch(/localhost|development|Runtimes/);
  expect(matches(deployed, /<Id>(.*)<\/Id>/g)).toEqual(matches(MANIFEST, /<Id>(.*)<\/Id>/g));
});

test.each(["http://example.com/", "example.com/copycull", "https://example.com/?v=1"])(
  "the build refuses COPYCULL_URL=%s before it touches anything",
  (url) => {
    const env = { ...process.env, COPYCULL_URL: url };
    const { status, stderr } = spawnSync(process.execPath, ["scripts/build-web.js"], {
      env,
      encoding: "utf8",
    });
    expect(status).toBe(1);
    expect(stderr).toContain(`COPYCULL_URL is "${url}", but Excel needs the plain HTTPS address of a folder`);
  },
);
