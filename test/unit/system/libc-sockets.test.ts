import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { connectWithLibc } from "../../../runtime/system/libc-sockets.ts";
import { eventually, onCleanUp, Sandbox } from "../../support/sandbox.ts";

test("a direct connection ends once, whoever ends it, and leaves no descriptor behind or in a child", async () => {
  const path = join(new Sandbox().folder, "socket");
  const server = Bun.listen({
    unix: path,
    socket: { data: (socket, bytes) => void (`${bytes}` === "bye" ? socket.end(bytes) : socket.write(bytes)) },
  });
  onCleanUp(() => server.stop(true));
  const descriptors = () => readdirSync("/proc/self/fd").length;
  const inherited = () => Bun.spawnSync(["ls", "/proc/self/fd"]).stdout.toString();
  // In this order, for the first `spawnSync` opens some of its own.
  const [children, open] = [inherited(), descriptors()];
  for (const greeting of ["bye", "hello", "bye", "hello"]) {
    const heard = [];
    const connection = await connectWithLibc(path, {
      greeting,
      data: (bytes) => heard.push(`${bytes}`),
      closed: () => heard.push("closed"),
    });
    await eventually(() => expect(heard[0]).toBe(greeting));
    expect(inherited()).toBe(children);
    if (greeting === "hello") connection.close();
    await eventually(() => expect(heard).toEqual([greeting, "closed"]));
    connection.send("too late");
    connection.close();
  }
  await eventually(() => expect(descriptors()).toBeLessThanOrEqual(open));
  await expect(connectWithLibc(`${path}-not`, { data() {}, closed() {} })).rejects.toThrow();
});
