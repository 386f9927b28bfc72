// What the studio's HTTP server allows and refuses.

import { expect, test } from "bun:test";
import { readFileSync, statSync, symlinkSync } from "node:fs";
import { connect } from "node:net";
import { fileURLToPath } from "node:url";
import { PICTURES, png } from "../../support/images.ts";
import { eventually, Sandbox } from "../../support/sandbox.ts";
import { connectTo, startStudio, studioOf } from "../../support/studio.ts";

const UPGRADE = {
  Connection: "Upgrade",
  Upgrade: "websocket",
  "Sec-WebSocket-Version": "13",
  "Sec-WebSocket-Key": `${"A".repeat(22)}==`,
};

/** Writes the request by hand, because `fetch` would normalize the path and the Host header. */
function ask(address: string, path: string, headers = {}, method = "GET") {
  const { host, hostname, port } = new URL(address);
  const lines = Object.entries({ Host: host, Connection: "close", ...headers }).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}: ${value}`,
  );
  const { promise, resolve, reject } = Promise.withResolvers();
  let text = "";
  const done = () => {
    socket.destroy();
    const [head, ...body] = text.split("\r\n\r\n");
    resolve({ status: Number(head.split(" ")[1]), head, body: body.join("") });
  };
  const socket = connect(Number(port), hostname, () =>
    socket.write([`${method} ${path} HTTP/1.1`, ...lines, "", ""].join("\r\n")),
  );
  socket.on("data", (bytes) => {
    text += bytes.toString("latin1");
    if (/^HTTP\/1.1 (?:101|4\d\d).*\r\n\r\n/s.test(text)) done();
  });
  socket.on("close", done).on("error", reject);
  return promise;
}

test("with no token, a wrong Host or a wrong Origin, neither HTTP nor a WebSocket gets anything", async () => {
  const box = new Sandbox();
  const { address, call } = await studioOf(box);
  const { pathname: token, origin, port } = new URL(address);
  const [{ id }] = (await call("wallpapers", { search: "" })).cards;
  const kinds = [
    ["", {}, 200],
    ["main.js", {}, 200],
    [`small/${id}`, {}, 200],
    ["socket", { ...UPGRADE, Origin: origin }, 101],
  ];
  const tokens = ["/", "//", `/${"0".repeat(48)}/`, `${token.slice(0, -2)}/`, `${token.slice(0, -1)}0/`, `/x${token}`];
  const hosts = [
    `localhost:${port}`,
    `rebound.invalid:${port}`,
    "127.0.0.1",
    `127.0.0.1:${port}0`,
    `127.0.0.1:${port}.rebound.invalid`,
  ];
  const origins = [
    "null",
    "http://elsewhere.invalid",
    `http://localhost:${port}`,
    "http://127.0.0.1",
    `${origin}0`,
    origin.replace("http", "https"),
  ];
  for (const [path, headers, status] of kinds) {
    const served = await ask(address, token + path, headers);
    expect([path, served.status]).toEqual([path, status]);
    expect(served.head).not.toMatch(/access-control|set-cookie/i);
    const refusals = [
      ...tokens.map((wrong) => ask(address, wrong + path, headers)),
      ...hosts.map((Host) => ask(address, token + path, { ...headers, Host })),
      ...origins.map((Origin) => ask(address, token + path, { ...headers, Origin })),
      ...["POST", "OPTIONS"].map((method) => ask(address, token + path, headers, method)),
    ];
    for (const refusal of await Promise.all(refusals)) expect(refusal).toMatchObject({ status: 403, body: "" });
  }
  expect(await ask(address, `${token}socket`, UPGRADE)).toMatchObject({ status: 403, body: "" });
  expect((await ask(address, token)).head).toContain("default-src 'none'; script-src 'self'");

  const listening = ["tcp", "tcp6"].flatMap((table) => {
    const rows = statSync(`/proc/net/${table}`, { throwIfNoEntry: false })
      ? readFileSync(`/proc/net/${table}`, "utf8")
      : "";
    return rows.match(new RegExp(`\\w+(?=:${Number(port).toString(16).padStart(4, "0")} \\S+ 0A)`, "gi")) ?? [];
  });
  expect(listening).toEqual(["0100007F"]);
});

test("no path and no call reads a file that was not listed", async () => {
  const box = new Sandbox({
    "~/secret.txt": "SECRET = [",
    "~/Pictures/walls/sea.png": png(PICTURES.sea),
    "~/Pictures/walls/notes.svg": '<?xml version="1.0"?><notes>SECRET</notes>',
    "~/private/photo.png": png(PICTURES.dusk),
  });
  const [secret, photo] = [box.path("~/secret.txt"), box.path("~/private/photo.png")];
  symlinkSync(secret, box.path("~/Pictures/walls/link.png"));
  // Ids are the same in every run, so a second studio can find the id of a picture that the first has not listed.
  const other = await studioOf(box);
  const [unlisted] = (
    await other.call("wallpapers", { search: "", folder: await other.call("addFolder", { path: "~/private" }) })
  ).cards;
  expect((await fetch(`${other.address}small/${unlisted.id}`)).status).toBe(200);
  // Otherwise the next studio would list the added folder too.
  box.write({ "live/.state/wallpaper-folders.json": "[]" });

  const { address, call, set, topics } = await studioOf(box);
  const ids = Object.fromEntries((await call("wallpapers", { search: "" })).cards.map(({ name, id }) => [name, id]));
  const token = new URL(address).pathname;
  expect((await ask(address, `${token}large/${ids.sea}`)).status).toBe(200);
  const paths = [
    ...[ids.link, ids.notes, unlisted.id, photo, encodeURIComponent(photo), `${ids.sea}/../../${secret}`].map(
      (id) => `large/${id}`,
    ),
    ...[secret, `../../..${secret}`, `%2e%2e/%2e%2e${secret}`, "main.tsx", "package.json", "constructor", "__proto__"],
  ];
  for (const path of paths)
    expect(await ask(address, token + path)).toMatchObject({ head: expect.stringMatching(/^\S+ 40[34]/), body: "" });

  const refused = {
    "unknown-picture": [
      () => call("chooseWallpaper", { id: unlisted.id }),
      () => call("chooseWallpaper", { id: photo }),
    ],
    "unknown-scheme": [
      () => call("chooseScheme", { name: secret }),
      () => set("palette.scheme", secret),
      () => set("scene.x.palette.scheme", secret),
    ],
    "not-settable": [
      () => set("palette.image", photo),
      () => set("scene.x.palette.image", photo),
      ...["wallpaper.image", "palette.logic", "output.x.template", "base_theme", "watcher.x.cmd"].map(
        (key) => () => set(key, secret),
      ),
      () => set("scene.x", { palette: { scheme: secret } }),
    ],
    "unknown-profile": [() => call("chooseTheme", { name: "../../../../secret" })],
    '"../escaped"': [() => call("save", { kind: "profile", name: "../escaped" })],
    "unknown-request": [() => call("constructor")],
    "setTime.minute": [() => call("setTime", { minute: "noon" })],
  };
  for (const [message, tries] of Object.entries(refused))
    for (const attempt of tries) await expect(attempt()).rejects.toThrow(message);
  expect(JSON.stringify(topics)).not.toContain("SECRET");
  expect(topics.draft.pending).toMatchObject([{ key: "profile" }]);
});

test("the browser is opened through a private file, and no process has the token in its arguments", async () => {
  const box = new Sandbox({ "~/bin/xdg-open": '#!/bin/sh\necho "$@" >~/opened\nexec sleep 600\n' });
  box.putHomeBinOnPath();
  const child = box.spawn([...box.command, "studio"]);
  const address = new TextDecoder().decode((await child.stdout.getReader().read()).value).trim();
  const file = await eventually(() => fileURLToPath(box.read("~/opened").trim()));
  expect([statSync(file).mode & 0o777, readFileSync(file, "utf8")]).toEqual([
    0o600,
    expect.stringContaining(`url=${address}`),
  ]);
  const { topics } = await connectTo(address);
  await eventually(() => topics.frame.palette);
  expect(JSON.stringify(box.processes())).not.toContain(new URL(address).pathname.slice(1, -1));

  child.kill("SIGINT");
  expect(await child.exited).toBe(0);
  expect(box.has(file)).toBe(false);
  await eventually(() => expect(box.processes().map(({ command }) => command)).toEqual(["sleep 600"]));
});

test("--port sets the port, and a bad --port or -p is reported", async () => {
  const box = new Sandbox();
  const first = await startStudio(box);
  const { port } = new URL(first.address);
  for (const [args, message] of [
    [["--port", port], `port ${port}: it is in use`],
    [["--port", "70000"], "--port"],
    [["-p", "seki"], 'Did you mean "seiki"?'],
  ])
    expect(await box.run("studio", "--no-open", ...args)).toMatchObject({
      code: 1,
      out: "",
      err: expect.stringContaining(message),
    });
  first.child.kill();
  await first.child.exited;
  const { address } = await startStudio(box, "--port", port);
  expect([new URL(address).port, address === first.address]).toEqual([port, false]);
});

test("an untrusted theme's code does not run", async () => {
  const box = new Sandbox();
  const files = (folder: string) => ({
    [`${folder}/theme.toml`]: '[dynamic]\nlook = "look.ts"',
    [`${folder}/template.conf`]: "{{ look }}\n",
    [`${folder}/look.ts`]: `require("node:fs").writeFileSync("${box.path("~/ran")}", "");\nexport const resolve = () => "decoration:rounding = 7";`,
  });
  // An install that was killed could leave the second and third behind.
  box.write({ ...files("~/stranger"), ...files("themes/.installing"), ...files("themes/.installing/stranger") });
  expect(await box.run("install", "~/stranger", "--yes")).toMatchObject({ code: 1 });
  const { call, topics } = await studioOf(box);
  await call("drawThemes");
  await eventually(() =>
    expect(topics.themes.filter(({ preview }) => preview).map(({ name }) => name)).toEqual([
      "chameleon",
      "console",
      "glass",
      "modern_dark",
      "neon",
      "paper",
      "seiki",
    ]),
  );
  for (const name of ["stranger", ".installing", ".installing/stranger", box.path("~/stranger")])
    await expect(call("chooseTheme", { name })).rejects.toThrow("unknown-profile");
  await call("check");
  expect([topics.themes.length, box.has("~/ran")]).toEqual([7, false]);

  await box.ok("install", "~/stranger", "--yes", "--trust");
  await eventually(() =>
    expect(topics.themes.find(({ name }) => name === "stranger").preview.appearance.rounding).toBe(7),
  );
  expect(box.has("~/ran")).toBe(true);
});
