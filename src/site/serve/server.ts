import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import sirv from "sirv";
import { systemCode, UsageError } from "../../findings/errors.js";

export type Middleware = (request: http.IncomingMessage, response: http.ServerResponse, next: () => void) => void;

export interface RunningServer {
  readonly url: string;
  close(): Promise<void>;
}

export interface ServerOptions {
  /** The files to serve, `404.html` among them. */
  readonly folder: string;
  readonly base: string;
  /** With none, the first free port from the usual one is taken. */
  readonly port: number | undefined;
  /** Sees each request before the files do. */
  readonly middleware?: Middleware;
}

const LOOPBACK = "127.0.0.1";
const USUAL_PORTS = Array.from({ length: 20 }, (_, index) => 5173 + index);
const LOCAL_HOST = /^(127\.0\.0\.1|\[::1\]|([\w-]+\.)*localhost)(:\d+)?$/i;

/** Serves a folder as a static host would, to this machine only. */
export async function startServer({ folder, base, port, middleware }: ServerOptions): Promise<RunningServer> {
  const files = sirv(folder, { dev: true });
  const server = http.createServer((request, response) => {
    const { url = "/", headers } = request;
    // A web page can point a name of its own at this machine, and so read what is served here.
    if (!LOCAL_HOST.test(headers.host ?? "")) return void response.writeHead(403).end("Use localhost.\n");
    if (base !== "/" && [base.slice(0, -1), "/"].includes(url))
      return void response.writeHead(302, { location: base }).end();

    const notFound = () => {
      response.writeHead(404, { "content-type": "text/html; charset=utf-8" });
      fs.readFile(path.join(folder, "404.html"), (_error, page) => response.end(page));
    };
    const serveFile = () => {
      request.url = url.slice(base.length - 1);
      files(request, response, notFound);
    };
    if (!url.startsWith(base)) notFound();
    else if (middleware) middleware(request, response, serveFile);
    else serveFile();
  });

  await listen(server, port === undefined ? [...USUAL_PORTS, 0] : [port]);
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}${base}`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}

async function listen(server: http.Server, ports: number[]): Promise<void> {
  for (const port of ports) {
    try {
      await once(server.listen(port, LOOPBACK), "listening");
      return;
    } catch (error) {
      if (!["EADDRINUSE", "EACCES"].includes(systemCode(error) ?? "")) throw error;
    }
  }
  throw new UsageError(`Port ${ports[0]} is in use or not allowed. Choose another with --port.`);
}
