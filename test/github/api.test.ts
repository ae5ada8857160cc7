import { once } from "node:events";
import http from "node:http";
import net from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { GitHubApi } from "../../src/github/api.js";
import { proxyFor } from "../../src/github/connection.js";
import { startGitHub, TOKEN } from "./server.js";

const ROUTE = "GET /repos/{owner}/{repo}/issues/7/comments";

function connect(url: string, env = {}) {
  const variables = { GITHUB_API_URL: url, GITHUB_REPOSITORY: "acme/packs", GITHUB_TOKEN: TOKEN, ...env };
  return new GitHubApi(variables, { needs: "a permission", second: 1 });
}

describe.each([
  ["a server error", [502, "<html>"], /502 to GET.*\nTry again later/],
  ["a broken connection", ["hang up"], /Could not reach/],
])("%s", (_, answer, words) => {
  const failing = (times: number) => startGitHub({ interruptions: Array(times).fill(["GET", ...answer]) });

  test("is retried", async () => {
    expect(await connect((await failing(3)).url).list(ROUTE)).toEqual([]);
  });

  test("is reported after the fourth try", async () => {
    const github = await failing(9);
    await expect(connect(github.url).list(ROUTE)).rejects.toThrow(words);
    expect(github.requests).toHaveLength(4);
  });
});

test.each([400, 403, 404, 409, 422])("a %i is not retried", async (status) => {
  const github = await startGitHub({ interruptions: [["GET", status, { message: "No" }]] });
  await expect(connect(github.url).request(ROUTE)).rejects.toThrow(`${status} to GET`);
  expect(github.requests).toHaveLength(1);
});

describe("a proxy", () => {
  test("carries the requests, with its own password", async () => {
    const github = await startGitHub({ comments: [["alice", "Hi."]] });
    const tunnels = [];
    const proxy = http.createServer().on("connect", ({ url, headers }, client) => {
      tunnels.push([url, headers["proxy-authorization"]]);
      const server = net.connect(Number(new URL(github.url).port), "127.0.0.1");
      client.write("HTTP/1.1 200 OK\r\n\r\n");
      client.pipe(server).pipe(client);
    });
    await once(proxy.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void proxy.close());
    const api = connect(github.url, { HTTP_PROXY: `http://me:secret@127.0.0.1:${proxy.address().port}` });
    expect(await api.list(ROUTE)).toMatchObject([{ body: "Hi." }]);
    expect(tunnels).toEqual([[new URL(github.url).host, `Basic ${btoa("me:secret")}`]]);
  });

  test.each([
    [{ HTTPS_PROXY: "http://a:1" }, "a:1"],
    [{ HTTPS_PROXY: "a:1", https_proxy: "b:2" }, "b:2"],
    [{ HTTP_PROXY: "http://a:1" }, undefined],
    [{ HTTPS_PROXY: "a:1", NO_PROXY: "localhost, .Example.com" }, undefined],
    [{ HTTPS_PROXY: "a:1", NO_PROXY: "git.example.com:443" }, undefined],
    [{ HTTPS_PROXY: "a:1", no_proxy: "*" }, undefined],
    [{ HTTPS_PROXY: "a:1", NO_PROXY: "ample.com,git.example.com:8443," }, "a:1"],
  ])("is chosen from %j", (env, host) => {
    expect(proxyFor(new URL("https://git.example.com/api/v3"), env)?.host).toBe(host);
  });

  test("that cannot be used is named without its value", () => {
    const choose = () => proxyFor(new URL("https://git.example.com"), { HTTPS_PROXY: "socks5://me:secret@a:1" });
    expect(choose).toThrow(/^HTTPS_PROXY is not the address of an HTTP proxy. Write it as http:..HOST:PORT.$/);
  });
});
