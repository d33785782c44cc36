import { readFile, writeFile } from "node:fs/promises";
import { OfficeAddinManifest } from "office-addin-manifest";

/** Where `npm start` serves the add-in, and what manifest.xml points at. */
export const DEVELOPMENT_SITE = new URL("https://localhost:3000/");

/** The folder that the site is served from, given the text of COPYCULL_URL. */
export function siteAddress(text) {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:" || url.search || url.hash || url.username || url.password) {
    throw new Error(
      `COPYCULL_URL is "${text}", but Excel needs the plain HTTPS address of a folder, such as https://example.com/copycull/.`,
    );
  }
  return `${url.origin}${url.pathname.replace(/\/?$/, "/")}`;
}

/** Writes manifest.xml to `file` as an admin deploys it: pointing at `site`, under the product's own name. */
export async function writeManifest(site, file) {
  const development = await readFile("manifest.xml", "utf8");
  await writeFile(
    file,
    development.replaceAll(DEVELOPMENT_SITE.href, () => site.replaceAll("&", "&amp;")),
  );
  await OfficeAddinManifest.modifyManifestFile(file, undefined, "CopyCull");
}
