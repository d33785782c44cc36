// Builds the static site in dist/web and, given COPYCULL_URL, the manifest that points at it.
import { writeFile } from "node:fs/promises";
import { promisify } from "node:util";
import webpack from "webpack";
import webpackConfig from "../webpack.config.js";
import { licencesOf } from "./licences.js";
import { siteAddress, writeManifest } from "./manifest.js";

try {
  const site = process.env.COPYCULL_URL && siteAddress(process.env.COPYCULL_URL);

  const stats = await promisify(webpack)(webpackConfig({ mode: "production" }));
  if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString("errors-warnings"));
  await writeFile(
    "dist/web/licences.txt",
    `This site includes these packages.\n\n${licencesOf(filesIn(stats.compilation))}\n`,
  );

  if (site) {
    await writeManifest(site, "dist/web/manifest.xml");
    console.log(`Built dist/web. Serve it at ${site} and deploy dist/web/manifest.xml.`);
  } else {
    console.log("Built dist/web. Set COPYCULL_URL to the address it will have to get its manifest too.");
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}

/** The sources that reach the site. */
function filesIn({ chunks, chunkGraph }) {
  return [...chunks]
    .flatMap((chunk) => chunkGraph.getChunkModules(chunk))
    .flatMap((module) => module.modules ?? module)
    .flatMap(({ resource }) => resource ?? []);
}
