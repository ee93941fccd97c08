const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const CustomFunctionsMetadataPlugin = require("custom-functions-metadata-plugin");
const HtmlPlugin = require("html-webpack-plugin");
const CssExtractPlugin = require("mini-css-extract-plugin");
const { require: requireTypeScript } = require("tsx/cjs/api");
const webpack = require("webpack");
const { dependencies, version } = require("./package.json");
const { addinFolder, distFolder, nodeFolder, root } = require("./scripts/paths");

const plugins = requireTypeScript("./scripts/build/plugins.ts", __filename);
const declarations = requireTypeScript("./scripts/build/declarations.ts", __filename).writeDeclarations();

const common = {
  mode: "production",
  context: root,
  resolve: { extensions: [".ts", ".js"] },
  cache: {
    type: "filesystem",
    cacheDirectory: path.join(distFolder, "cache"),
    buildDependencies: { config: [__filename, path.join(root, "tsconfig.json")] },
  },
  performance: false,
  stats: "minimal",
};

const typeScript = { test: /\.ts$/, loader: "ts-loader", options: { transpileOnly: true } };

const addin = {
  ...common,
  name: "addin",
  target: ["web", "es2020"],
  // The declarations come first, so that the functions are associated even if the pane fails.
  entry: { taskpane: [declarations, "./src/functions/excel/ready.ts", "./src/taskpane/index.ts"] },
  // The manifest names taskpane.js, so the hash goes in the query. With it no cache pairs a new page with an old engine.
  output: {
    path: addinFolder,
    filename: "[name].js?v=[contenthash:8]",
    // The worker's is the only chunk without a name.
    chunkFilename: ({ chunk }) => `${chunk.name ?? "worker"}.js?v=[contenthash:8]`,
    globalObject: "self",
    clean: true,
  },
  module: { rules: [typeScript, { test: /\.css$/, use: [CssExtractPlugin.loader, "css-loader"] }] },
  optimization: {
    minimizeOptions: { html: false },
    splitChunks: {
      cacheGroups: {
        default: false,
        defaultVendors: false,
        // Whatever both the page and the worker need is downloaded once.
        engine: { name: "engine", chunks: "all", minChunks: 2, enforce: true },
      },
    },
  },
  plugins: [
    new CustomFunctionsMetadataPlugin({ input: declarations, output: "functions.json" }),
    new HtmlPlugin({ template: "src/taskpane/taskpane.html", filename: "taskpane.html", minify: false }),
    new CssExtractPlugin({ filename: "[name].css?v=[contenthash:8]" }),
    new CopyPlugin({ patterns: ["assets/icon-*.png", "manifest.xml", "src/taskpane/browser-check.js"] }),
    plugins.emitHelpPages,
    plugins.emitLicences,
  ],
};

const node = {
  ...common,
  name: "node",
  target: "node20",
  entry: {
    // Static exports let `import { LEVYPUT } from "levyput"` see the names.
    index: { import: "./src/index.ts", library: { type: "commonjs-static" } },
    cli: "./src/cli/index.ts",
  },
  output: { path: nodeFolder, clean: true },
  module: { rules: [typeScript] },
  externals: Object.keys(dependencies),
  externalsType: "commonjs",
  // Left readable, for stack traces and for whoever audits the installed package.
  optimization: { minimize: false, splitChunks: { chunks: "initial", name: "engine", minSize: 0 } },
  plugins: [
    new webpack.DefinePlugin({ PACKAGE_VERSION: JSON.stringify(version) }),
    new webpack.BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, include: "cli.js" }),
    plugins.emitTypes,
    plugins.emitLicences,
    plugins.makeCommandExecutable,
  ],
};

module.exports = [addin, node];
