// Each way of getting hypricer builds seiki, outside the checkout.

import { expect, test } from "bun:test";
import { cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { BUN_VERSION, VERSION } from "../../codegen/bundled-files.ts";
import { compileBinary } from "../../packaging/standalone-binary.ts";
import { CHECKOUT, eventually, Sandbox } from "../support/sandbox.ts";
import { openPage, startStudio } from "../support/studio.ts";
import { tool } from "../support/tool.ts";

const NAME = `hypricer-${VERSION}-linux-${process.arch}`;
const NEWER_BUN = "1.5.0";
const NODE = Bun.which("npm") !== null;
const MAKEPKG = Bun.which("makepkg") !== null && Bun.which("fakeroot") !== null;

/** The files that git has or would take, as they are now. */
async function copyOfCheckout(box: Sandbox, folder: string) {
  const paths = (await tool(box, "git ls-files -z --cached --others --exclude-standard", CHECKOUT)).split("\0");
  for (const path of paths.filter((each) => each && existsSync(join(CHECKOUT, each))))
    cpSync(join(CHECKOUT, path), join(box.folder, folder, path));
}

/** A compiled program is its Bun, when told to be. */
async function bunOf(box: Sandbox, program: string) {
  return (await box.exec([program, "--version"], { env: { ...box.env, BUN_BE_BUN: "1" } })).out.trim();
}

/** Neither the pinned one nor an older one, as `npx bun` or a user's own may be. */
async function newerBun(box: Sandbox) {
  await tool(box, `mkdir newer; cd newer; echo {} >package.json; bun add bun@${NEWER_BUN}`);
  const bun = join(box.folder, "newer/node_modules/.bin/bun");
  expect(Bun.semver.order(await bunOf(box, bun), BUN_VERSION)).toBe(1);
  return bun;
}

/** In a browser, with a built-in wallpaper, whose colour a third process reads. */
async function showsStudio(box: Sandbox) {
  const { address } = await startStudio(box, "-p", "chameleon");
  const { page, complaints } = await openPage(box, `${address}#wallpapers`);
  await page.getByRole("button", { name: "dusk" }).click();
  const accent = () => page.locator(".desktop").evaluate((element) => element.style.getPropertyValue("--c-accent"));
  await eventually(async () => expect(await accent()).toBe("#f07fbb"), 90_000);
  expect(complaints).toEqual([]);
  await page.close();
  for (const { pid, command } of box.processes())
    if (command.includes("studio --no-open")) process.kill(pid, "SIGKILL");
}

/** And the daemon goes on without the install. */
async function buildsSeiki(box: Sandbox, install: string) {
  expect(await box.ok("build", "-p", "seiki")).toContain("Built seiki");
  expect(await bunOf(box, box.path("live/daemon"))).toBe(BUN_VERSION);
  await box.ok("new", "theme", "mine");
  await box.ok("test", "mine");
  await showsStudio(box);
  await box.ok("stop");
  await tool(box, `chmod -R u+w ${install}; rm -rf ${install}`);
  rmSync(box.path("live/components"), { recursive: true });
  expect(await box.exec([box.path("live/daemon"), "--once"])).toMatchObject({ code: 0 });
  expect(box.lua).toContain("hl.curve");
  expect(box.conf).not.toContain(join(box.folder, install));
}

test.skipIf(!NODE).each([true, false])(
  "the packed tarball, under npx, from a read-only install; --ignore-scripts=%p",
  async (ignore) => {
    const box = new Sandbox();
    await copyOfCheckout(box, "source");
    await tool(
      box,
      `npm pack ./source >/dev/null; mkdir app; cd app; echo {} >package.json; npm install --ignore-scripts=${ignore} ../hypricer-*.tgz; chmod -R a-w .`,
    );
    expect(await tool(box, "tar -tf hypricer-*.tgz | cut -d/ -f2 | sort -u | xargs")).toBe(
      "LICENSE README.md bunfig.toml cli codegen examples package.json runtime templates\n",
    );
    const probe =
      'import { Hyprland } from "hypricer/hyprlang"; import { conf } from "hypricer"; console.log(new Hyprland().parse("general:border_size = 4").getInt("general:border_size"), typeof conf)';
    expect(await tool(box, `cd app; bun -e '${probe}'`)).toBe("4 function\n");
    box.env.PATH = `${dirname(Bun.which("node"))}:/usr/bin:/bin`;
    box.command = [Bun.which("npx"), "--prefix", join(box.folder, "app"), "--no", "--", "hypricer"];
    // Root writes past a file's mode, so that nothing was written is checked too.
    const written = () => tool(box, "find app -newer app/package-lock.json -type f | wc -l");
    const before = await written();
    await box.ok("check", "-p", "seiki");
    expect(await written()).toBe(before);
    await buildsSeiki(box, "app");
  },
);

test("a fresh clone, with the README's first command under a newer Bun", async () => {
  const box = new Sandbox();
  await copyOfCheckout(box, "app");
  const bun = await newerBun(box);
  const env = Object.entries(box.env).filter(([name]) => name !== "PATH");
  const asUser = `env ${env.map(([name, value]) => `${name}='${value}'`).join(" ")} PATH=${dirname(bun)}:$PATH`;
  expect(await tool(box, `cd app; ${asUser} bun start`)).toContain("Built seiki");
  expect(await bunOf(box, box.path("live/daemon"))).toBe(BUN_VERSION);
  // The scripts that test and release choose the pinned one too.
  expect(await tool(box, `cd app; ${asUser} bun run test -t "colour helpers" 2>&1`)).toContain(
    `bun test v${BUN_VERSION}`,
  );

  // Where the pinned one has not been installed, all else works.
  await tool(box, "rm -r app/node_modules/bun app/node_modules/@oven");
  box.command = [bun, join(box.folder, "app/cli/main.ts")];
  expect(await box.run("build", "-p", "modern_dark")).toMatchObject({
    code: 1,
    err: expect.stringContaining(`builds with Bun ${BUN_VERSION}`),
  });
  expect(await box.ok("stop")).toContain("has stopped");
});

test("a git URL, under a newer Bun's bunx", async () => {
  const box = new Sandbox();
  await copyOfCheckout(box, "source");
  await tool(
    box,
    "cd source; git init -q; git add -A; git -c user.name=test -c user.email=test@example.invalid commit -qm test",
  );
  await tool(box, `mkdir app; cd app; echo {} >package.json; bun add git+file://${box.folder}/source`);
  box.command = [
    "sh",
    "-c",
    'cd "$0" && exec "$@"',
    join(box.folder, "app"),
    await newerBun(box),
    "x",
    "--bun",
    "--no-install",
    "hypricer",
  ];
  await buildsSeiki(box, "app");
});

test.skipIf(!NODE)("the bin that `bun add -g` links runs with only Bun, and with only Node", async () => {
  const box = new Sandbox({ "~/bunfig.toml": 'preload = ["./missing.ts"]' });
  await copyOfCheckout(box, "source");
  await tool(box, "npm pack ./source >/dev/null; BUN_INSTALL=$PWD/app bun add -g $PWD/hypricer-*.tgz");
  box.command = [join(box.folder, "app/bin/hypricer")];
  for (const [name, program] of Object.entries({ bun: process.execPath, node: Bun.which("node") })) {
    await tool(box, `mkdir only-${name}; ln -s ${program} only-${name}/${name}`);
    box.env.PATH = join(box.folder, `only-${name}`);
    expect(await box.run("--version")).toEqual({ code: 0, out: expect.stringContaining(VERSION), err: "" });
    await box.ok("build", "-p", "seiki", "--no-start");
  }
});

test.skipIf(!Bun.which("patchelf"))(
  "a binary with another loader, as on NixOS, builds daemons that have it too",
  async () => {
    const box = new Sandbox();
    const loader = join(box.folder, "loader.so");
    await compileBinary(join(box.folder, "hypricer"));
    await tool(
      box,
      `cp "$(patchelf --print-interpreter hypricer)" ${loader}; patchelf --set-interpreter ${loader} hypricer`,
    );
    box.command = [join(box.folder, "hypricer")];
    expect(await box.ok("build", "-p", "seiki")).toContain("Built seiki");
    expect(await tool(box, `patchelf --print-interpreter ${box.path("live/daemon")}`)).toBe(`${loader}\n`);
  },
);

test("the release archive: one binary, with no Bun or Node on PATH", async () => {
  const box = new Sandbox();
  await tool(
    box,
    `bun ${CHECKOUT}/packaging/release.ts --out dist ${process.arch}; cd dist; sha256sum -c SHA256SUMS; mkdir ../app; tar -xf *.tar.gz -C ../app; rm -r ../dist`,
  );
  const folder = join(box.folder, "app", NAME);
  const notices = readFileSync(join(folder, "THIRD-PARTY-NOTICES"), "utf8");
  const credited = "iTerm2-Color-Schemes Catppuccin material-color-utilities resvg-js JavaScriptCore smol-toml citty";
  expect([...credited.split(" "), "Apache License"].filter((name) => !notices.includes(name))).toEqual([]);
  box.env.PATH = "";
  box.command = [join(folder, "hypricer")];
  await box.ok("check", "-p", "chameleon", "--strict");
  await buildsSeiki(box, "app");
});

test.skipIf(!MAKEPKG).each(["hypricer", "hypricer-bin"])("makepkg builds %s from local sources", async (name) => {
  const box = new Sandbox();
  cpSync(join(CHECKOUT, "packaging/aur", name), join(box.folder, "aur"), { recursive: true });
  if (name === "hypricer") {
    await copyOfCheckout(box, `hypricer-${VERSION}`);
    await tool(box, `tar -czf aur/hypricer-${VERSION}.tar.gz hypricer-${VERSION}`);
  } else await tool(box, `bun ${CHECKOUT}/packaging/release.ts --out aur ${process.arch}`);
  // makepkg refuses to run as root, and looks for a pacman even with --nodeps.
  const user =
    process.getuid() === 0
      ? "chmod 755 ..; chown -R nobody .; as='setpriv --reuid=nobody --regid=nogroup --clear-groups'"
      : "as=";
  const makepkg = `mkdir bin; cp ${process.execPath} bin/bun; ${user}; $as env HOME=$PWD TMPDIR=$PWD BUN_INSTALL_CACHE_DIR=$PWD/cache PATH=$PWD/bin:$PATH PKGEXT=.pkg.tar PACMAN=true makepkg`;
  expect(await tool(box, `cd aur; ${makepkg} --printsrcinfo; rm -r bin`)).toBe(
    readFileSync(join(CHECKOUT, "packaging/aur", name, ".SRCINFO"), "utf8"),
  );
  await tool(box, `cd aur; ${makepkg} --nodeps; mkdir ../app; tar -xf ${name}-${VERSION}-*.pkg.tar -C ../app`);
  expect(await tool(box, "cd app; find usr -type f | wc -l")).toBe("7\n");
  box.command = [join(box.folder, "app/usr/bin/hypricer")];
  await buildsSeiki(box, "app");
});
