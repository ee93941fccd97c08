const { builtinModules } = require("node:module");
const javascript = require("@eslint/js");
const officeAddins = require("eslint-plugin-office-addins");
const globals = require("globals");
const typescript = require("typescript-eslint");

// Lowest first: a layer may import only from itself and from those before it.
const ENGINE_LAYERS = [
  "math",
  "kernel",
  "models",
  "law",
  "market",
  "solver",
  "diffusion",
  "contracts",
  "pricing",
  "risk",
  "exact",
  "fit",
];
const HOSTS = ["taskpane", "playground", "cli"];

function noLayers(layers) {
  return {
    regex: `^(\\./)?(\\.\\./)+(src/)?(engine/)?(${layers.join("|")})(/|$)`,
    message: "Imports point one way: hosts → functions → cells → engine, and fit → … → math within the engine.",
  };
}

const NO_NODE = { regex: `^(node:|(${builtinModules.join("|")})$)`, message: "This code also runs in a browser." };
const NO_OFFICE = { regex: "^(@microsoft/|office-addin-)", message: "Only a host may use Office." };
const NO_UNIVER = { regex: "^@univerjs/", message: "Univer belongs to the playground alone." };
const NO_ENTRY = { regex: "^(\\.\\./)+index$", message: "The Node entry is a host: nothing below may import it." };
const NO_TOOLS = { regex: "^(\\.\\./)+(test|bench|scripts)/", message: "The product does not import its tooling." };
const ONE_DOOR = {
  regex: "^(\\.\\./)+(kernel/|solver/|diffusion/|pricing/(?!request$|estimate$|european/))",
  message: "Ask pricing/request, which alone chooses the method. pricing/european has the closed forms.",
};
const VENDORS_APART = {
  regex: "^(\\.\\./)+(chain|positions)/",
  message: "What chains and positions share belongs in cells/vendors.",
};

function imports(folder, ...patterns) {
  return { files: [`src/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

function below(folder, layers, ...patterns) {
  return imports(
    folder,
    noLayers([...layers, ...HOSTS]),
    NO_NODE,
    NO_OFFICE,
    NO_UNIVER,
    NO_ENTRY,
    NO_TOOLS,
    ...patterns,
  );
}

function noHostGlobals(files, allowed) {
  const office = ["Office", "OfficeExtension", "OfficeRuntime", "Excel", "CustomFunctions"];
  const names = [...Object.keys({ ...globals.browser, ...globals.node }), ...office]
    .filter((name) => !allowed.includes(name))
    .map((name) => ({ name, message: "This layer is pure: no Office, DOM or Node." }));
  return { files, rules: { "no-restricted-globals": ["error", ...names] } };
}

module.exports = typescript.config(
  { ignores: ["dist/"] },
  javascript.configs.recommended,
  { rules: { eqeqeq: "error", "no-eval": "error", "no-new-func": "error", "prefer-const": "error" } },
  { files: ["**/*.js"], languageOptions: { sourceType: "commonjs", globals: globals.node } },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommended],
    plugins: { "office-addins": officeAddins },
    rules: Object.fromEntries(Object.keys(officeAddins.rules).map((rule) => [`office-addins/${rule}`, "error"])),
  },
  {
    files: ["src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },

  below("engine", ["cells", "functions"]),
  ...ENGINE_LAYERS.map((layer, rank) =>
    below(
      `engine/${layer}`,
      [...ENGINE_LAYERS.slice(rank + 1), "cells", "functions"],
      ...(["risk", "fit"].includes(layer) ? [ONE_DOOR] : []),
    ),
  ),
  below("cells", ["functions"]),
  ...["chain", "positions", "vendors"].map((room) => below(`cells/${room}`, ["functions"], VENDORS_APART)),
  below("functions", []),
  imports("taskpane", noLayers(["playground", "cli"]), NO_NODE, NO_UNIVER, NO_TOOLS),
  imports("playground", noLayers(["cli"]), NO_NODE, NO_TOOLS),
  imports("cli", noLayers(["taskpane", "playground"]), NO_UNIVER, NO_TOOLS),

  noHostGlobals(["src/engine/**"], ["WebAssembly"]),
  noHostGlobals(["src/cells/**", "src/functions/*.ts", "src/functions/worksheet/**"], ["TextDecoder"]),
);
