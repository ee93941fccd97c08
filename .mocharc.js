const { availableParallelism } = require("node:os");

module.exports = {
  require: "tsx/cjs",
  extension: ["ts"],
  timeout: 120_000,
  slow: 2000,
  "forbid-only": true,
  "forbid-pending": true,
  // For --parallel. Mocha's own default leaves a core free, which on two cores is no parallelism at all.
  jobs: Math.min(availableParallelism(), 8),
};
