import { expect, test } from "bun:test";
import { appendFileSync, readdirSync, utimesSync } from "node:fs";
import { dirname } from "node:path";
import { DaemonCache, MAX_CACHED_DAEMONS } from "../../../codegen/compile/daemon-cache.ts";
import { Sandbox } from "../../support/sandbox.ts";

function add(box: Sandbox, key: string) {
  box.write({ "~/compiled": key });
  return new DaemonCache(box.root).keep(key, box.path("~/compiled"), { problems: [] }).daemon;
}

test("a full cache drops the daemon that was used longest ago", () => {
  const box = new Sandbox().enter();
  const keys = Array.from({ length: MAX_CACHED_DAEMONS }, (_, index) => `key${index}`);
  for (const [age, key] of keys.entries()) utimesSync(dirname(add(box, key)), age + 1, age + 1);
  expect(new DaemonCache(box.root).find("key0")).toBeDefined();
  add(box, "new");
  expect(readdirSync(box.path("~/.cache/hypricer/daemons")).sort()).toEqual(["key0", ...keys.slice(2), "new"]);
});

test("a binary that was changed after it was cached is not used", () => {
  const box = new Sandbox().enter();
  appendFileSync(add(box, "key"), "stripped");
  expect(new DaemonCache(box.root).find("key")).toBeUndefined();
});

test("the cache follows XDG_CACHE_HOME, and copies in the root are removed", () => {
  const box = new Sandbox({ "generated/cache/old/daemon": "" });
  box.enter({ XDG_CACHE_HOME: box.path("~/elsewhere") });
  expect(add(box, "key")).toBe(box.path("~/elsewhere/hypricer/daemons/key/daemon"));
  expect(box.has("generated/cache")).toBe(false);
});
