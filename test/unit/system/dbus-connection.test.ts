import { expect, jest, test } from "bun:test";
import { join } from "node:path";
import { BusConnection, BusUnavailableError } from "../../../runtime/system/dbus/connection.ts";
import { TimeoutError } from "../../../runtime/system/process-time-limit.ts";
import { onCleanUp, Sandbox } from "../../support/sandbox.ts";

const HELLO = { destination: "org.freedesktop.DBus", path: "/org/freedesktop/DBus", member: "Hello" };

/** Connects to a fake bus, which calls `answer` for whatever it receives. */
async function connectToFakeBus(answer: (socket: Bun.Socket) => unknown) {
  const path = join(new Sandbox().folder, "bus");
  const server = Bun.listen({ unix: path, socket: { data: (socket) => void answer(socket) } });
  onCleanUp(() => server.stop(true));
  const connection = new BusConnection();
  await connection.open(path);
  return connection;
}

test("opening a bus that is not running fails", async () => {
  await expect(new BusConnection().open(join(new Sandbox().folder, "bus"))).rejects.toThrow();
});

test.each([
  ["closes the connection", (socket) => socket.end()],
  ["rejects the login", (socket) => socket.write("REJECTED ANONYMOUS\r\n")],
  ["sends an invalid message", (socket) => socket.write(`OK 1234\r\n${"x".repeat(16)}`)],
])("a call fails at once if the bus %s", async (_, answer) => {
  const connection = await connectToFakeBus(answer);
  expect(await connection.call(HELLO).catch((thrown) => thrown)).toBeInstanceOf(BusUnavailableError);
});

test("a call to a bus that never answers times out", async () => {
  const connection = await connectToFakeBus(() => {});
  jest.useFakeTimers();
  const failure = connection.call(HELLO).catch((thrown) => thrown);
  jest.advanceTimersByTime(3000);
  jest.useRealTimers();
  expect(await failure).toBeInstanceOf(TimeoutError);
});

test("a call on a connection that has closed fails at once", async () => {
  const connection = await connectToFakeBus((socket) => socket.end());
  await connection.call(HELLO).catch(() => {});
  expect(await connection.call(HELLO).catch((thrown) => thrown)).toBeInstanceOf(BusUnavailableError);
});
