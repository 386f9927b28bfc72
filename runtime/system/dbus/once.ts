import { socketOf } from "./address.ts";
import { DAEMON } from "./bus.ts";
import { BusConnection, type Message } from "./connection.ts";

/** Sends messages on a new session bus connection. A message with no destination is a signal. Errors are ignored. */
export async function sendOnce(messages: Message[]): Promise<void> {
  const connection = new BusConnection();
  try {
    await connection.open(socketOf("session"));
    await connection.call({ ...DAEMON, member: "Hello" });
    await Promise.allSettled(
      messages.map((each) => (each.destination ? connection.call(each) : connection.emit(each))),
    );
    // The answer confirms that the bus has received the signals.
    await connection.call({ ...DAEMON, member: "GetId" });
  } catch {
    // The bus is not running, so there is no app to send to.
  } finally {
    connection.close();
  }
}
