// The studio, in a real browser.

import { cleanUp, Sandbox } from "../support/sandbox.ts";
import { connectTo, openPage, startStudio } from "../support/studio.ts";
import { inTurns, row, timed } from "./measure.ts";

export async function studio() {
  await controls();
  await gallery();
}

/** With its first checks done, which would share the CPU. */
async function settledStudio(box: Sandbox) {
  const { address } = await startStudio(box);
  const { call, socket } = await connectTo(address);
  await Bun.sleep(3000);
  await call("check");
  socket.close();
  return address;
}

/** From the slider's event until the browser has laid out the preview with the other `variable`. */
function untilPreviewed(page, label: string, value: number, variable: string) {
  return page.evaluate(
    ([label, value, variable]) => {
      const [slider, window] = [`input[type=range][aria-label="${label}"]`, ".editor-window"].map((each) =>
        document.querySelector(each),
      );
      const [before, start] = [window.style.getPropertyValue(variable), performance.now()];
      const { promise, resolve } = Promise.withResolvers();
      const watcher = new MutationObserver(() => {
        if (window.style.getPropertyValue(variable) === before) return;
        watcher.disconnect();
        window.getBoundingClientRect();
        resolve(performance.now() - start);
      });
      watcher.observe(window, { attributes: true });
      slider.value = value;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      return promise;
    },
    [label, value, variable],
  );
}

async function controls() {
  const box = new Sandbox();
  const { page } = await openPage(box, `${await settledStudio(box)}#settings`);
  await page.locator(".desktop").waitFor();
  const move = (label: string, values: number[], variable: string) => async (round: number) => {
    await Bun.sleep(300);
    return untilPreviewed(page, label, values[round % 2], variable);
  };
  const times = await inTurns(15, {
    input: move("CPU usage", [95, 5], "--ring"),
    param: move("Rounding", [3, 15], "--inner"),
    render: () => timed(() => box.ok("render", "-p", "seiki", "--set", "cpu_usage=95")),
  });
  row("The studio: an input's slider until the preview", times.input, "`render`", times.render, "ms", 1 / 10);
  row("The same, a param's", times.param, "`render`", times.render, "ms", 1 / 10);
  await cleanUp();
}

async function gallery() {
  const scheme = (seed: number) =>
    Array.from(
      { length: 16 },
      (_, at) =>
        `base0${at.toString(16).toUpperCase()}: "${Bun.hash.crc32(`${seed} ${at}`).toString(16).padStart(8, "0").slice(2)}"`,
    ).join("\n");
  const builtIn = (await new Sandbox().ok("list", "schemes", "--names")).trim().split("\n").length;
  const job = async (own: number) => {
    const box = new Sandbox(
      Object.fromEntries(Array.from({ length: own }, (_, at) => [`catalog/schemes/own-${at}.yaml`, scheme(at)])),
    );
    const address = await settledStudio(box);
    const { page } = await openPage(box, address);
    return async () => {
      await page.goto("about:blank");
      await page.goto(`${address}#schemes`, { waitUntil: "commit" });
      const shown = await page.waitForFunction(() => document.querySelector(".card") && performance.now(), null, {
        polling: 5,
      });
      return shown.jsonValue();
    };
  };
  const times = await inTurns(11, { few: await job(0), many: await job(builtIn * 9) });
  row(
    `The gallery opens, ${(builtIn * 10).toLocaleString("en")} schemes`,
    times.many,
    `${builtIn}`,
    times.few,
    "ms",
    2,
  );
  await cleanUp();
}
