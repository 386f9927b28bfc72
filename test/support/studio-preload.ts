// `studioOf` preloads this into the studio's process, to save tests from waiting.

import "./skip-compiling.ts";

const { Studio } = await import("../../cli/studio/server/studio.ts");

// The slow checks run only when a test calls `check`, instead of after every change.
Studio.prototype.recheck = function () {
  this.themes.invalidate();
};

// A trial's 20 s timer fires on SIGUSR2.
const realSetTimeout = setTimeout;
globalThis.setTimeout = (callback, delay, ...args) => {
  if (delay === 20_000) process.once("SIGUSR2", callback);
  return realSetTimeout(callback, delay === 20_000 ? 3_600_000 : delay, ...args);
};
