// Any web page and any user of this machine can reach a loopback port. These checks let in only the studio's page.

import { randomBytes, timingSafeEqual } from "node:crypto";

export const LOOPBACK_ADDRESS = "127.0.0.1";

export function newAccessToken(): string {
  return randomBytes(24).toString("hex");
}

function isToken(given: string, token: string): boolean {
  const [theirs, ours] = [Buffer.from(given), Buffer.from(token)];
  return theirs.length === ours.length && timingSafeEqual(theirs, ours);
}

/**
 * Returns the requested path after the token, or undefined if the request is refused. The token is in the path because
 * a cookie would also be sent to other ports. Checking the exact Host header prevents DNS rebinding.
 */
export function authorizedPath(request: Request, port: number, token: string): string | undefined {
  const host = `${LOOPBACK_ADDRESS}:${port}`;
  const { headers, method, url } = request;
  const origin = headers.get("origin");
  // A browser sends no Origin with a plain GET, but always sends one with a WebSocket.
  const isFromOurPage = origin === null ? !headers.has("upgrade") : origin === `http://${host}`;
  if (method !== "GET" || headers.get("host") !== host || !isFromOurPage) return undefined;
  const [, given = "", rest] = /^\/([^/]*)\/(.*)$/.exec(URL.parse(url)?.pathname ?? "") ?? [];
  return isToken(given, token) ? rest : undefined;
}

/** With these, the page loads nothing from other origins, and runs no script except our own file. */
export const SECURITY_HEADERS: Readonly<Record<string, string>> = {
  "content-security-policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "referrer-policy": "no-referrer",
  "x-content-type-options": "nosniff",
  "cross-origin-resource-policy": "same-origin",
  "cache-control": "no-store",
};
