const { createHash } = require("node:crypto");
const { readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const TerserPlugin = require("terser-webpack-plugin");
const HtmlPlugin = require("html-webpack-plugin");
const { parseNumber } = require("office-addin-cli");
const { require: requireTypeScript } = require("tsx/cjs/api");
const webpack = require("webpack");
const { version } = require("./package.json");
const { compilerOptions } = require("./tsconfig.json");

const ADDIN_URL = "https://localhost:3000";
/** The address that Microsoft documents, then the one before it, which some firewalls alone let through. */
const OFFICE_JS = [
  "https://officeapis.public.onecdn.static.microsoft/1/office.js",
  "https://appsforoffice.microsoft.com/lib/1/hosted/office.js",
];
const OFFICE_HOSTS = OFFICE_JS.map((url) => new URL(url).origin).join(" ");
/** Office.js looks for its other files beside the first script of its name, so the failed one must go. */
const FALLBACK = `if(!window.Office){document.getElementById("office-js").remove();document.write('<script src="${OFFICE_JS[1]}"><\\/script>')}`;
const FALLBACK_HASH = `'sha256-${createHash("sha256").update(FALLBACK).digest("base64")}'`;
/** Class fields are assigned, since ES2020 can define them only through a helper that is slow and repeated in each module. */
const TSCONFIG = { compilerOptions: { ...compilerOptions, useDefineForClassFields: false } };
const inRoot = (...parts) => path.join(__dirname, ...parts);

/** Changes whenever the source or the release does. */
function sourceVersion() {
  const hash = createHash("sha256").update(version);
  const files = readdirSync(inRoot("src"), { recursive: true }).filter((file) => /\.\w+$/.test(file));
  for (const file of files.sort()) hash.update(readFileSync(inRoot("src", file)));
  return hash.digest("hex").slice(0, 12);
}

const SOURCE_VERSION = sourceVersion();

/** Excel keeps the function script and its metadata for a day, unless their address or the version changes. */
const versionedManifest = (content) =>
  String(content)
    .replace(/<Version>.*<\/Version>/, `<Version>${version.split("-")[0]}.0</Version>`)
    .replace(/functions\.js(on)?(?=")/g, `$&?v=${SOURCE_VERSION}`);

/** Writes functions.json from the functions' declarations. */
function describeFunctions(compiler) {
  compiler.hooks.thisCompilation.tap("describeFunctions", (compilation) => {
    const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL;
    compilation.hooks.processAssets.tap({ name: "describeFunctions", stage }, () => {
      const { metadataOf } = requireTypeScript("./src/functions/metadata.ts", __filename);
      const text = JSON.stringify(metadataOf(`${ADDIN_URL}/help.html`), null, 2);
      compilation.emitAsset("functions.json", new webpack.sources.RawSource(text));
    });
  });
}

/** A page may load only its own files and, in Excel, Office.js. It may send to no other host. See docs/platform.md. */
const policyFor = (office) =>
  [
    "default-src 'none'",
    `script-src 'self'${office ? ` ${FALLBACK_HASH} ${OFFICE_HOSTS} https://ajax.aspnetcdn.com/ajax/3.5/` : ""}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self'",
    "connect-src 'self'",
    "worker-src 'self'",
    ...(office ? [`frame-src ${OFFICE_HOSTS}`] : []),
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");

const page = (filename, chunks, office) =>
  new HtmlPlugin({
    filename,
    chunks,
    office: office && { url: OFFICE_JS[0], fallback: FALLBACK },
    policy: policyFor(office),
    template: "src/taskpane/page.ejs",
    version: SOURCE_VERSION,
    inject: false,
    minify: false,
    chunksSortMode: "manual",
  });

module.exports = async (env = {}, { mode = "production" } = {}) => ({
  mode,
  context: __dirname,
  devtool: mode === "production" ? false : "source-map",
  entry: {
    // Without a public path this bundle needs no DOM.
    // A layer of its own lets its modules be joined and shaken, which they cannot be while the pane shares them.
    functions: {
      import: ["./src/functions/functions.ts", "./src/worker/functionsWorker.ts"],
      publicPath: "",
      layer: "functions",
    },
    worker: { import: "./src/worker/worker.ts", publicPath: "" },
    taskpane: "./src/taskpane/main.tsx",
  },
  output: { path: inRoot("dist"), chunkFilename: "[name].[contenthash:8].js", clean: true },
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  module: {
    rules: [
      { test: /\.tsx?$/, loader: "esbuild-loader", options: { target: "es2020", tsconfigRaw: TSCONFIG } },
      {
        include: [inRoot("src/functions"), inRoot("src/input/catalog.ts")],
        issuerLayer: "functions",
        loader: inRoot("helpLoader.js"),
      },
      { test: /jstat\.js$/, loader: inRoot("jstatLoader.js") },
    ],
  },
  // The default minimizer breaks React's production build: the pane stays blank, with no error.
  optimization: {
    splitChunks: false,
    minimizer: [new TerserPlugin({ terserOptions: { ecma: 2020, compress: { passes: 2 } } })],
  },
  performance: false,
  stats: "errors-warnings",
  plugins: [
    new webpack.DefinePlugin({
      FUNCTIONS_URL: JSON.stringify(`functions.js?v=${SOURCE_VERSION}`),
      WORKER_URL: JSON.stringify(`worker.js?v=${SOURCE_VERSION}`),
      PRODUCT_VERSION: JSON.stringify(`${version} (${SOURCE_VERSION})`),
    }),
    describeFunctions,
    page("taskpane.html", ["functions", "taskpane"], true),
    page("index.html", ["taskpane"], false),
    page("help.html", ["taskpane"], false),
    new CopyPlugin({
      patterns: [
        { from: "assets", to: "assets" },
        { from: "manifest.xml", transform: versionedManifest },
        "src/taskpane/pane.css",
      ],
    }),
  ],
  devServer: {
    host: "localhost",
    port: env.https
      ? 3000
      : (parseNumber(process.env.PORT || undefined, "PORT must be a number, such as 3100.") ?? 3000),
    server: env.https
      ? { type: "https", options: await require("office-addin-dev-certs").getHttpsServerOptions() }
      : "http",
    // Excel fetches functions.json from another origin, and would otherwise keep it for a day.
    headers: { "Access-Control-Allow-Origin": "*", "Cache-Control": "no-cache" },
    static: false,
    client: false,
    hot: false,
    liveReload: false,
    webSocketServer: false,
  },
});
