// Starts `hypricer studio` in a sandbox, and connects to it over its WebSocket or with a real browser.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT, eventually, isolated, onCleanUp, type Sandbox } from "./sandbox.ts";

const CHROMIUM = process.env.HYPRICER_CHROMIUM ?? Bun.which("chromium") ?? Bun.which("chromium-browser");

export const startStudio = (box: Sandbox, ...args: string[]) => spawnStudio(box, box.command, args);

async function spawnStudio(box: Sandbox, command: string[], args: string[]) {
  const child = box.spawn([...command, "studio", "--no-open", ...args]);
  const { value } = await child.stdout.getReader().read();
  if (!value) throw new Error(`the studio did not start: ${await child.stderr.text()}`);
  return { child, address: new TextDecoder().decode(value).trim() };
}

/** Connects as the page does. If the server reports problems, `call` throws an error with their codes and messages. */
export async function connectTo(address: string) {
  const socket = new WebSocket(`${address.replace("http", "ws")}socket`, {
    headers: { origin: new URL(address).origin },
  });
  const [topics, waiting] = [{}, new Map()];
  socket.onmessage = ({ data }) => {
    const message = JSON.parse(data);
    Object.assign(topics, message.topics);
    // `expect().rejects` runs the event loop inside its caller. From this handler, the socket would get no more messages.
    setImmediate(() => waiting.get(message.id)?.(message));
  };
  socket.onclose = () => {
    for (const answer of waiting.values())
      answer({ problems: [{ code: "closed", message: "The socket has closed." }] });
  };
  onCleanUp(() => socket.close());
  await eventually(() => topics.draft.profile);
  async function call(name: string, given = {}) {
    const { promise, resolve } = Promise.withResolvers();
    waiting.set(waiting.size, resolve);
    socket.send(JSON.stringify({ id: waiting.size - 1, call: name, given }));
    const { result, problems } = await promise;
    if (problems) throw new Error(problems.map(({ code, message }) => `${code}: ${message}`).join("\n"));
    return result;
  }
  const set = (key: string, value?: unknown) => call("edit", { changes: [{ path: key.split("."), value }] });
  return { topics, call, set, socket };
}

/** Starts a studio with the shortcuts of studio-preload.ts, and connects to it. */
export async function studioOf(box: Sandbox, ...args: string[]) {
  const command = box.command.toSpliced(1, 0, "--preload", join(import.meta.dir, "studio-preload.ts"));
  const started = await spawnStudio(box, command, args);
  return { ...started, ...(await connectTo(started.address)) };
}

/** `complaints` collects the page's errors, and any request that it makes to another origin. */
export async function openPage(box: Sandbox, address: string, width = 1440, height = 900) {
  if (!CHROMIUM) throw new Error("This needs chromium on PATH, or its path in HYPRICER_CHROMIUM.");
  const { chromium } = await import("playwright-core");
  const browser = await chromium.launch({
    executablePath: CHROMIUM,
    // The browser has its own home, so that its files are not mistaken for files that the studio wrote.
    env: { ...isolated(box.folder), HOME: join(box.folder, "browser") },
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--disable-quic",
      "--disable-gpu",
    ],
  });
  onCleanUp(() => browser.close());
  const page = await browser.newPage({ viewport: { width, height }, locale: "en-GB" });
  page.setDefaultTimeout(90_000);
  const complaints: string[] = [];
  page.on("pageerror", (thrown) => complaints.push(String(thrown)));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  page.on("request", (request) => request.url().startsWith(new URL(address).origin) || complaints.push(request.url()));
  await page.goto(address);
  return { page, complaints };
}

export const goTo = (page, view: string) => page.getByRole("tab", { name: view }).click();

/** Returns axe's serious and critical findings. The preview is skipped, because its colours are the theme's own. */
export async function accessibilityProblems(page) {
  await page.evaluate(readFileSync(join(CHECKOUT, "node_modules/axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate('axe.run({ exclude: [".desktop > *"] })');
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} ${target}: ${failureSummary}`));
}
