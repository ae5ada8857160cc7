import http from "node:http";
import { json } from "node:stream/consumers";
import { onTestFinished } from "vitest";

export const TOKEN = "ghs_secretForTests";
/** Variables that keep a command from the proxy of whoever runs the tests. */
export const NO_PROXY = { no_proxy: "*" };
export const BOT = "github-actions[bot]";

/**
 * The part of GitHub's REST API that previews use, as its documentation describes it, for the repository acme/packs.
 * `login` is whom the token belongs to. `interruptions` are answers to give first, each once, to a given method.
 * `route` may answer an API request first, and `intercept` may take any request before it is read.
 */
export async function startGitHub({
  comments = [],
  pulls = [],
  login = BOT,
  canWrite = true,
  interruptions = [],
  route = undefined,
  intercept = undefined,
} = {}) {
  const state = {
    url: "",
    requests: [] as string[],
    comments: comments.map(([author, body], index) => ({
      id: index + 1,
      issue: 7,
      user: author && { login: author },
      body,
    })),
  };
  const forbidden = [403, { message: "Resource not accessible by integration" }];
  const notFound = [404, { message: "Not Found" }];

  function page(url, items) {
    const size = Math.min(Number(url.searchParams.get("per_page") ?? 30), 100);
    const number = Number(url.searchParams.get("page") ?? 1);
    const last = Math.ceil(items.length / size);
    const link = (to, rel) => (url.searchParams.set("page", to), `<${url}>; rel="${rel}"`);
    const links = [number > 1 && link(number - 1, "prev"), number < last && link(number + 1, "next")].filter(Boolean);
    return [200, items.slice((number - 1) * size, number * size), links.length > 0 ? { link: links.join(", ") } : {}];
  }

  function answer(method, url, { authorization, "user-agent": agent }, data) {
    const pending = interruptions.findIndex(([when]) => when === method);
    if (pending >= 0) {
      const [, status, said, headers] = interruptions.splice(pending, 1)[0];
      if (said === "after saving") answer(method, url, { authorization, "user-agent": agent }, data);
      return [status, said, headers];
    }
    if (!agent) return forbidden;
    if (authorization !== `Bearer ${TOKEN}`) return [401, { message: "Bad credentials" }];
    const path = url.pathname.replace("/api/v3", "");
    const routed = route?.(`${method} ${path}`, { query: url.searchParams, data, page: (items) => page(url, items) });
    if (routed) return routed;
    const { body } = data;
    if (path === "/user") return login.endsWith("[bot]") ? forbidden : [200, { login }];
    if (path === "/repos/acme/packs/pulls") {
      return page(
        url,
        pulls.filter(({ head }) => head.label === url.searchParams.get("head")),
      );
    }
    const pull = pulls.find(({ number }) => path === `/repos/acme/packs/pulls/${number}`);
    if (pull) return [200, pull];
    const [, issue, id] = /^\/repos\/acme\/packs\/issues\/(?:(\d+)\/comments|comments\/(\d+))$/.exec(path) ?? [];
    if (method === "GET" && issue)
      return page(
        url,
        state.comments.filter((each) => each.issue === Number(issue)),
      );
    if (method === "GET") return notFound;
    if (!canWrite) return forbidden;
    if (body.length > 65_536) return [422, { message: "Validation Failed" }];
    if (method === "POST" && issue) {
      state.comments.push({ id: state.comments.length + 1, issue: Number(issue), user: { login }, body });
      return [201, state.comments.at(-1)];
    }
    // A token that may write can edit anyone's comment, so it is up to the client not to.
    const comment = method === "PATCH" && state.comments.find((each) => each.id === Number(id));
    return comment ? [200, Object.assign(comment, { body })] : notFound;
  }

  const server = http.createServer(async (request, response) => {
    if (intercept?.(request, response)) return;
    const { method, headers } = request;
    const url = new URL(request.url, state.url);
    state.requests.push(`${method} ${url.pathname.replace(/^\/api\/v3(\/repos\/acme\/packs)?/, "")}`);
    const [status, data, extra] = answer(method, url, headers, method === "GET" ? {} : await json(request));
    if (status === "hang up") return void request.socket.destroy();
    const type = typeof data === "string" ? "text/html" : "application/json; charset=utf-8";
    response.writeHead(status, { "content-type": type, "x-ratelimit-remaining": "999", connection: "close", ...extra });
    response.end(typeof data === "string" ? data : JSON.stringify(data));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  state.url = `http://127.0.0.1:${server.address().port}/api/v3`;
  return state;
}
