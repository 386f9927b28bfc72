import { BusConnection, type Message } from "./connection.ts";
import { callBus } from "./shared-bus.ts";
import { busSocketPath } from "./socket-path.ts";

/** Sends messages on a new session bus connection. A message with no destination is a signal. Errors are ignored. */
export async function sendSessionBusMessages(messages: Message[]): Promise<void> {
  const connection = new BusConnection();
  try {
    await connection.open(busSocketPath("session"));
    await callBus(connection, "Hello");
    await Promise.allSettled(
      messages.map((each) => (each.destination ? connection.call(each) : connection.emit(each))),
    );
    // The answer confirms that the bus has received the signals.
    await callBus(connection, "GetId");
  } catch {
    // The bus is not running, so there is no app to send to.
  } finally {
    connection.close();
  }
}
