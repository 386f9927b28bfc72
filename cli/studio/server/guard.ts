// Any web page, and any user of this machine, can reach a loopback port. These checks keep all but our own page out.

import { randomBytes, timingSafeEqual } from "node:crypto";

export const LOOPBACK = "127.0.0.1";

export function newToken(): string {
  return randomBytes(24).toString("hex");
}

function isToken(given: string, token: string): boolean {
  const [theirs, ours] = [Buffer.from(given), Buffer.from(token)];
  return theirs.length === ours.length && timingSafeEqual(theirs, ours);
}

/**
 * What is asked for, or nothing if the request is refused. The token is the first part of every path: a cookie would go
 * to every other port too. The exact Host stops a name that has been pointed at this address.
 */
export function admitted(request: Request, port: number, token: string): string | undefined {
  const host = `${LOOPBACK}:${port}`;
  const { headers, method, url } = request;
  const origin = headers.get("origin");
  // A browser sends none with a plain GET, and always one for a WebSocket.
  const fromOurs = origin === null ? !headers.has("upgrade") : origin === `http://${host}`;
  if (method !== "GET" || headers.get("host") !== host || !fromOurs) return undefined;
  const [, given = "", rest] = /^\/([^/]*)\/(.*)$/.exec(URL.parse(url)?.pathname ?? "") ?? [];
  return isToken(given, token) ? rest : undefined;
}

/** Nothing is loaded from elsewhere, and no script runs but our file. */
export const HEADERS: Readonly<Record<string, string>> = {
  "content-security-policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "referrer-policy": "no-referrer",
  "x-content-type-options": "nosniff",
  "cross-origin-resource-policy": "same-origin",
  "cache-control": "no-store",
};
