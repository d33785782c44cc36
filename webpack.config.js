import { fileURLToPath } from "node:url";
import CopyPlugin from "copy-webpack-plugin";
import { EsbuildPlugin } from "esbuild-loader";
import HtmlPlugin from "html-webpack-plugin";

const root = fileURLToPath(new URL(".", import.meta.url));

const OFFICE_JS = "https://officeapis.public.onecdn.static.microsoft/1/office.js";
// office.js fetches its platform's half from beside itself. Either of its addresses may lead to the other.
const OFFICE_HOSTS = [new URL(OFFICE_JS).origin, "https://appsforoffice.microsoft.com"];
// On some hosts it also fetches a helper from here.
const HELPER_HOST = "https://ajax.aspnetcdn.com";

/** A page may connect to its own site and no other. What office.js tells Excel itself, no policy can stop. */
function contentSecurityPolicy({ office }) {
  return [
    "default-src 'none'",
    ["script-src 'self' 'wasm-unsafe-eval'", ...(office ? [...OFFICE_HOSTS, HELPER_HOST] : [])].join(" "),
    // Under a host of Excel on the web that it does not know, office.js asks in a frame whether to trust it.
    ...(office ? [`frame-src ${OFFICE_HOSTS.join(" ")}`] : []),
    // Fluent UI writes its style sheets as it renders.
    "style-src 'unsafe-inline'",
    "img-src 'self' data:",
    "connect-src 'self'",
    "worker-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

function page(filename, entry, { office }) {
  return new HtmlPlugin({
    filename,
    chunks: [entry],
    template: "src/taskpane/page.ejs",
    templateParameters: {
      officeJs: office && OFFICE_JS,
      policy: contentSecurityPolicy({ office }),
    },
  });
}

/** Every address in the site is relative, so it can be served from any path. */
export default function webpackConfig({ mode }) {
  return {
    mode,
    context: root,
    devtool: mode === "development" && "cheap-module-source-map",
    entry: {
      taskpane: "./src/taskpane/index.ts",
      commands: "./src/commands/index.ts",
      notice: "./src/commands/notice.tsx",
    },
    output: {
      path: `${root}dist/web`,
      filename: "[name].[contenthash:8].js",
      assetModuleFilename: "[name].[contenthash:8][ext]",
      clean: true,
    },
    module: {
      rules: [
        { test: /\.tsx?$/, loader: "esbuild-loader", options: { target: "es2022" } },
        // The page takes a few helpers from the engine's index, and must not get the whole engine with them.
        { include: `${root}src/engine`, sideEffects: false },
        // It asks for its own address and makes no use of it. webpack would fill in a path of the machine that builds.
        {
          test: /libdeflate\.wasm\.mjs$/,
          loader: "esbuild-loader",
          options: { target: "es2022", define: { "import.meta.url": "location.href" } },
        },
      ],
    },
    plugins: [
      page("taskpane.html", "taskpane", { office: true }),
      page("index.html", "taskpane", { office: false }),
      page("commands.html", "commands", { office: true }),
      page("notice.html", "notice", { office: true }),
      new CopyPlugin({ patterns: ["assets/*.{png,xlsx}", "assets/icon*.svg"] }),
    ],
    // With webpack's own minifier (5.114) the pane renders nothing.
    optimization: { minimizer: [new EsbuildPlugin({ target: "es2022", legalComments: "eof" })] },
    performance: false,
  };
}
