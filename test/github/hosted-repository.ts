import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { BUILT_CLI, scratch } from "../support/scratch.js";
import { NO_PROXY, startGitHub, TOKEN } from "./server.js";

const FORBIDDEN = [403, { message: "Resource not accessible by integration" }];
const invalid = (error: object) => [422, { message: "Validation Failed", errors: [error] }];

/**
 * A bare repository, with the pull requests and releases of GitHub's REST API around it. `author` is a maintainer's
 * clone. Jobs reach it by its path, or with `overHttp` through git's own server, which asks for the token.
 */
export async function hostRepository(files: Record<string, string>, { overHttp = false, interruptions = [] } = {}) {
  const author = scratch(files);
  const bare = author.path("../acme/packs.git");
  author.commit();
  author.git("clone", "--quiet", "--bare", ".", bare);
  const git = (...args: string[]) => execFileSync("git", ["-C", bare, ...args], { encoding: "utf8" }).trim();
  const state = {
    pulls: [],
    releases: [],
    /** What the token may write: "contents" and "pull-requests". */
    writes: ["contents", "pull-requests"],
    /** Is called before each API request that writes, and after it has taken effect. */
    onWrite: () => {},
  };

  function answer(route: string, { query, data, page }) {
    const [, number, rest = ""] = /\/pulls\/(\d+)(.*)/.exec(route) ?? [];
    const pull = state.pulls.find((each) => each.number === Number(number));
    const open = (head) => state.pulls.filter((each) => each.state === "open" && `acme:${each.head}` === head);
    switch (route.replace(" /repos/acme/packs", " ").replace(`/${number}${rest}`, `/N${rest}`)) {
      case "GET ":
        return [200, { default_branch: "main" }];
      case "GET /pulls":
        return page(query.get("state") === "open" ? open(query.get("head")) : state.pulls);
      case "GET /pulls/N/commits":
        return page(git("log", "--reverse", "--format=%ae %P", `${pull.base}..${pull.head}`).split("\n").map(asCommit));
      case "POST /pulls": {
        if (open(`acme:${data.head}`).length > 0) return invalid({ message: "A pull request already exists." });
        if (!git("branch", "--list", data.head)) return invalid({ field: "head", code: "invalid" });
        if (data.body.length > 65_536) return invalid({ message: "body is too long (maximum is 65536 characters)" });
        const next = state.pulls.length + 1;
        state.pulls.push({ ...data, number: next, state: "open", html_url: `https://example.com/pull/${next}` });
        return [201, state.pulls.at(-1)];
      }
      case "PATCH /pulls/N":
        return [200, Object.assign(pull, data)];
      case "GET /releases":
        return page(state.releases.toReversed());
      case "POST /releases":
        if (state.releases.some((each) => each.tag_name === data.tag_name)) {
          return invalid({ field: "tag_name", code: "already_exists" });
        }
        if (data.body.length > 125_000) return invalid({ message: "body is too long (maximum is 125000 characters)" });
        state.releases.push(data);
        return [201, data];
    }
  }

  function route(request: string, details) {
    if (request.startsWith("GET")) return answer(request, details);
    if (!state.writes.includes(request.includes("/pulls") ? "pull-requests" : "contents")) return FORBIDDEN;
    state.onWrite();
    const result = state.killed ? [500, {}] : answer(request, details);
    if (!state.killed) state.onWrite();
    return result;
  }

  const intercept = (request, response) =>
    request.url.startsWith("/acme/packs.git/") && serveGit(author.outside, state.writes, request, response);
  const github = await startGitHub({ route, intercept, interruptions });
  const server = new URL(github.url).origin;
  const env = {
    ...NO_PROXY,
    GITHUB_API_URL: github.url,
    GITHUB_SERVER_URL: server,
    GITHUB_REPOSITORY: "acme/packs",
    GITHUB_TOKEN: TOKEN,
  };

  /** A fresh checkout, as a job gets. */
  function checkout() {
    const clone = scratch();
    clone.git("clone", "--quiet", bare, ".");
    if (overHttp) clone.git("remote", "set-url", "origin", `${server}/acme/packs.git`);
    clone.env = { ...env, GITHUB_OUTPUT: clone.path("../output") };
    return clone;
  }

  /** Runs `qlpress github` in a fresh checkout, and gives the step's output too. */
  async function run(...args: string[]) {
    const clone = checkout();
    // Git blocks the process that starts it, which must then not be the server's.
    const result = await (overHttp ? runProcess(clone, args) : clone.run("github", ...args));
    const output = fs.existsSync(clone.env.GITHUB_OUTPUT)
      ? clone.read("../output").replace(/^[\w-]+=|\n$/g, "")
      : undefined;
    return { ...result, output };
  }

  /** Runs the built command, and kills it at the given call of `onWrite`. Gives whether it got that far. */
  async function runAndKill(moment: number, ...args: string[]) {
    const clone = checkout();
    const options = { cwd: clone.root, env: { ...process.env, ...clone.env }, stdio: "ignore" };
    const child = spawn(process.execPath, [BUILT_CLI, "github", ...args], options);
    state.onWrite = () => (state.killed = moment-- === 0 && child.kill("SIGKILL"));
    const [, signal] = await once(child, "close");
    Object.assign(state, { onWrite: () => {}, killed: false });
    return signal === "SIGKILL";
  }

  function push(change: Record<string, string> = {}) {
    author.git("pull", "--quiet", bare, "main");
    const commit = author.write(change).commit();
    author.git("push", "--quiet", bare, "main");
    return commit;
  }

  function merge() {
    const pull = state.pulls.find((each) => each.state === "open");
    git("update-ref", "refs/heads/main", pull.head);
    pull.state = "closed";
    return git("rev-parse", "main");
  }

  return Object.assign(state, {
    author,
    bare,
    git,
    env,
    requests: github.requests,
    checkout,
    run,
    runAndKill,
    push,
    merge,
  });
}

function asCommit(line: string) {
  const [email, ...parents] = line.split(" ");
  return { parents: parents.map((sha) => ({ sha })), commit: { author: { email } } };
}

function runProcess(clone, args: string[]) {
  const options = { cwd: clone.root, env: { ...process.env, ...clone.env } };
  return promisify(execFile)(process.execPath, [BUILT_CLI, "github", ...args], options).then(
    (output) => ({ status: 0, ...output }),
    ({ code, stdout, stderr }) => ({ status: code, stdout, stderr }),
  );
}

function serveGit(root: string, writes: string[], request, response) {
  const [place, query = ""] = request.url.split("?");
  const sent = request.headersDistinct.authorization ?? [];
  if (sent.join() !== `Basic ${btoa(`x-access-token:${TOKEN}`)}`) return response.writeHead(401).end();
  if (request.url.includes("receive-pack") && !writes.includes("contents")) return response.writeHead(403).end();
  const env = {
    ...process.env,
    PATH_TRANSLATED: path.join(root, place),
    QUERY_STRING: query,
    REQUEST_METHOD: request.method,
    CONTENT_TYPE: request.headers["content-type"] ?? "",
    REMOTE_USER: "job",
    GIT_HTTP_EXPORT_ALL: "1",
  };
  const backend = execFile("git", ["http-backend"], { env, encoding: "buffer" }, (_, output) => {
    const end = output.indexOf("\r\n\r\n");
    const headers = String(output.subarray(0, end)).split(/: |\r\n/);
    response.writeHead(200, [...headers, "connection", "close"]).end(output.subarray(end + 4));
  });
  return request.pipe(backend.stdin);
}
