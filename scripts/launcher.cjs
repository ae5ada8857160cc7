#!/usr/bin/env node
// The qlpress command, which the build copies to dist/cli. It loads the bundle's pieces as they are needed, each with
// the bytecode that the build saved for it. Node 20 cannot do that for ES modules, and it saves a third of the start-up.
"use strict";
const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const vm = require("node:vm");

const pieces = new Map();

function load(specifier) {
  if (specifier.startsWith("./lazy-")) return new Proxy({}, { get: (_, name) => loadPiece(specifier)[name] });
  return specifier.startsWith("./") ? loadPiece(specifier) : require(specifier);
}

function loadPiece(specifier) {
  if (!pieces.has(specifier)) {
    const file = path.join(__dirname, specifier);
    // V8 refuses bytecode from another version of itself, and then compiles the text as usual.
    const cachedData = fs.existsSync(`${file}.bytecode`) ? fs.readFileSync(`${file}.bytecode`) : undefined;
    const script = new vm.Script(fs.readFileSync(file, "utf8"), { filename: file, cachedData });
    const piece = { exports: {}, file, script };
    pieces.set(specifier, piece);
    script.runInThisContext()(piece, piece.exports, load, importPiece, {
      get url() {
        return pathToFileURL(file).href;
      },
    });
  }
  return pieces.get(specifier).exports;
}

async function importPiece(specifier) {
  return specifier.startsWith(".") ? load(specifier) : import(specifier);
}

if (require.main === module) load("./main.js").main();
else module.exports = { load, pieces };
