// `hypricer studio` in a sandbox: over its socket, or in a real browser.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT, eventually, isolated, onCleanUp, type Sandbox } from "./sandbox.ts";

const CHROMIUM = process.env.HYPRICER_CHROMIUM ?? Bun.which("chromium") ?? Bun.which("chromium-browser");

export async function startStudio(box: Sandbox, ...args: string[]) {
  const child = box.spawn([...box.command, "studio", "--no-open", ...args]);
  const { value } = await child.stdout.getReader().read();
  if (!value) throw new Error(`the studio did not start: ${await child.stderr.text()}`);
  return { child, address: new TextDecoder().decode(value).trim() };
}

/** What a page is to the server. `call` throws a refusal's message. */
export async function connectTo(address: string) {
  const socket = new WebSocket(`${address.replace("http", "ws")}socket`, {
    headers: { origin: new URL(address).origin },
  });
  const [topics, waiting] = [{}, new Map()];
  socket.onmessage = ({ data }) => {
    const message = JSON.parse(data);
    Object.assign(topics, message.topics);
    waiting.get(message.id)?.(message);
  };
  onCleanUp(() => socket.close());
  await eventually(() => topics.draft.profile);
  async function call(name: string, given = {}) {
    const { promise, resolve } = Promise.withResolvers();
    waiting.set(waiting.size, resolve);
    socket.send(JSON.stringify({ id: waiting.size - 1, call: name, given }));
    const { result, problems } = await promise;
    if (problems) throw new Error(problems.map(({ message }) => message).join("\n"));
    return result;
  }
  const set = (key: string, value?: unknown) => call("edit", { changes: [{ path: key.split("."), value }] });
  return { topics, call, set, socket };
}

export async function studioOf(box: Sandbox, ...args: string[]) {
  const started = await startStudio(box, ...args);
  return { ...started, ...(await connectTo(started.address)) };
}

/** `complaints` are the page's errors, and its requests to anywhere else. */
export async function openPage(box: Sandbox, address: string, width = 1440, height = 900) {
  if (!CHROMIUM) throw new Error("This needs chromium on PATH, or its path in HYPRICER_CHROMIUM.");
  const { chromium } = await import("playwright-core");
  const browser = await chromium.launch({
    executablePath: CHROMIUM,
    // Its home is not the sandbox's, so that what it writes is not taken for the studio's.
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

/** axe's serious and critical findings. The preview is a picture of the theme, whose faint colours are the theme's own. */
export async function barriers(page) {
  await page.evaluate(readFileSync(join(CHECKOUT, "node_modules/axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate('axe.run({ exclude: [".desktop > *"] })');
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} ${target}: ${failureSummary}`));
}
