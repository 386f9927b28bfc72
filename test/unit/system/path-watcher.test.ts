import { expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createPathWatcher } from "../../../runtime/system/watch-path.ts";
import { eventually, onCleanUp, Sandbox } from "../../support/sandbox.ts";

test("a change just before the paths are replaced is still reported", async () => {
  const { folder } = new Sandbox();
  const file = join(folder, "first");
  let changes = 0;
  const watch = createPathWatcher(() => changes++);
  onCleanUp(() => watch([]));
  watch([file]);
  writeFileSync(file, "new");
  watch([file, join(folder, "second")]);
  await eventually(() => expect(changes).toBeGreaterThan(0));
});
