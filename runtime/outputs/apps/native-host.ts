// Runs the daemon's binary as the native host of a browser's extension, for an app that has a native-host.ts.

import { appCodeModules, loadAppCode } from "../../system/app-code.ts";

/** What an app's native-host.ts exports. */
interface NativeHost {
  extensionId: string;
  /** Resolves when the browser has closed the connection. */
  serve(manifest: string): Promise<void>;
}

export async function serveExtensionAndExit(manifest: string, extensionId: string): Promise<never> {
  const host = appCodeModules()
    .map((module) => (module.endsWith("/native-host") ? loadAppCode<NativeHost>(module) : undefined))
    .find((each) => each?.extensionId === extensionId);
  if (host) await host.serve(manifest);
  else process.stderr.write(`This hypricer theme has no app for the extension ${extensionId}.\n`);
  process.exit(host ? 0 : 1);
}
