// Answers each line of JSON on stdin with one on stdout. Texts travel as base64
// so that their bytes arrive untouched.
"use strict";

let replacer;
let loadedCall;
// Results are stored so that the optimizer cannot drop the calls.
let lastResult;

const operations = {
  stringify: (value) => () => Buffer.from(JSON.stringify(value)),
  indent: (value) => () => Buffer.from(JSON.stringify(value, null, 2)),
  replace: (value) => () => JSON.stringify(value, replacer),
  parse: (_, bytes) => () => JSON.parse(bytes.toString()),
};

// A big integer crosses JSON.parse and JSON.stringify as a marked string, since
// JSON.rawJSON is missing before Node 21.
const marker = `big-${require("node:crypto").randomUUID()}:`;
const stringOrNumber = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const markedInteger = new RegExp(`"${marker}(-?\\d+)"`, "g");

function markIfBigInteger(token) {
  const isBig = /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
  return isBig ? `"${marker}${token}"` : token;
}

const toBase64 = (text) => Buffer.from(text).toString("base64");

const commands = {
  start({ maskedKeys: [first, second], mask }) {
    replacer = (key, value) => (key === first || key === second ? mask : value);
    return { version: process.version };
  },

  load({ operation, text }) {
    const bytes = Buffer.from(text, "base64");
    loadedCall = operations[operation](JSON.parse(bytes.toString()), bytes);
    const result = loadedCall();
    return { text: toBase64(operation === "parse" ? JSON.stringify(result) : result) };
  },

  time({ calls }) {
    const start = process.hrtime.bigint();
    for (let i = 0; i < calls; i++) {
      lastResult = loadedCall();
    }
    return { nanoseconds: Number(process.hrtime.bigint() - start) };
  },

  expect({ operation, text, dates }) {
    const dateTexts = new Set(dates);
    const marked = Buffer.from(text, "base64").toString().replace(stringOrNumber, markIfBigInteger);
    const value = JSON.parse(marked, (_, member) => (dateTexts.has(member) ? new Date(member) : member));
    const written = operations[operation](value)().toString();
    return { text: toBase64(written.replace(markedInteger, "$1")) };
  },
};

require("node:readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    let reply;
    try {
      const request = JSON.parse(line);
      reply = commands[request.command](request);
    } catch (error) {
      reply = { error: String(error) };
    }
    process.stdout.write(JSON.stringify(reply) + "\n");
  });
