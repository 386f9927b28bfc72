// dbus-native's encoder and decoder. Its connection class is left out: it brings node:net and an XML parser along.
declare module "dbus-native/lib/message.js" {
  export function marshall(message: object): Buffer;
  export function unmarshall(bytes: Buffer): unknown;
}
