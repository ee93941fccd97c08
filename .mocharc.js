const { availableParallelism } = require("node:os");

module.exports = {
  require: "tsx/cjs",
  extension: ["ts"],
  timeout: 120_000,
  slow: 2000,
  "forbid-only": true,
  "forbid-pending": true,
  // For --parallel. Browser tests spend much of their time waiting, so one job more than the cores is quickest.
  jobs: Math.min(availableParallelism() + 1, 8),
};
