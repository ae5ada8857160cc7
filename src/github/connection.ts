import { UsageError } from "../findings/errors.js";

const TIMEOUT_SECONDS = 30;

export type Environment = Readonly<Record<string, string | undefined>>;

/** A `fetch` for requests to `server`, with a time limit, and through the proxy that the environment names. */
export function fetchFor(server: URL, env: Environment): (url: string, request: RequestInit) => Promise<unknown> {
  const proxy = proxyFor(server, env);
  return async (url, request) => {
    const options = { ...request, signal: AbortSignal.timeout(TIMEOUT_SECONDS * 1000) };
    if (!proxy) return fetch(url, options);
    // The fetch of Node.js 20 cannot use a proxy.
    const undici = await import("undici");
    const dispatcher = new undici.ProxyAgent({ uri: proxy.href, pipelining: 0 });
    return undici.fetch(url, { ...(options as import("undici").RequestInit), dispatcher });
  };
}

/** The variables are read as a runner reads them: the lowercase name first. */
export function proxyFor({ protocol, hostname, port }: URL, env: Environment): URL | undefined {
  const read = (name: string): string => (env[name.toLowerCase()] || env[name] || "").trim();
  const variable = protocol === "https:" ? "HTTPS_PROXY" : "HTTP_PROXY";
  const names = [hostname, `${hostname}:${port || (protocol === "https:" ? 443 : 80)}`];
  const isExempt = read("NO_PROXY")
    .toLowerCase()
    .split(/[\s,]+/)
    .map((entry) => entry.replace(/^\*?\./, ""))
    .some((entry) => entry === "*" || names.some((name) => name === entry || name.endsWith(`.${entry}`)));
  const address = read(variable);
  if (!address || isExempt) return undefined;
  const proxy = URL.parse(address.includes("://") ? address : `http://${address}`);
  if (proxy && /^https?:$/.test(proxy.protocol)) return proxy;
  // The value is not shown, since it may hold a password.
  throw new UsageError(`${variable} is not the address of an HTTP proxy. Write it as http://HOST:PORT.`);
}
