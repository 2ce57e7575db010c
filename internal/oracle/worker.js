// The Node.js side of package oracle. Every message is a frame: a 32-bit
// big-endian length, then that many bytes. A request is two frames, a function's
// source and its input. A reply is two frames, the name of what was thrown
// (empty on success) and the result or the message.
"use strict";

const HEADER = 4;

// frames yields the frames of a stream until it ends, as it does with the parent.
async function* frames(stream) {
  let chunks = [];
  let buffered = 0;
  let wanted = HEADER;
  let inBody = false;
  for await (const chunk of stream) {
    chunks.push(chunk);
    buffered += chunk.length;
    while (buffered >= wanted) {
      const bytes = chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
      chunks = [bytes.subarray(wanted)];
      buffered -= wanted;
      if (inBody) yield bytes.subarray(0, wanted);
      wanted = inBody ? HEADER : bytes.readUInt32BE();
      inBody = !inBody;
    }
  }
}

function reply(...parts) {
  process.stdout.write(Buffer.concat(parts.flatMap((part) => {
    const body = Buffer.from(part);
    const header = Buffer.alloc(HEADER);
    header.writeUInt32BE(body.length);
    return [header, body];
  })));
}

const compiled = new Map();

function call(source, input) {
  if (!compiled.has(source)) {
    compiled.set(source, new Function("require", `return (${source}\n)`)(require));
  }
  const result = compiled.get(source)(input);
  if (typeof result !== "string" && !(result instanceof Uint8Array)) {
    throw new TypeError(`the function returned ${typeof result}, not a string or a Buffer`);
  }
  return result;
}

async function serve() {
  const incoming = frames(process.stdin);
  for await (const source of incoming) {
    const input = await incoming.next();
    if (input.done) return;
    try {
      reply("", call(source.toString(), input.value));
    } catch (thrown) {
      reply(String(thrown?.name || "Error"), String(thrown?.message ?? thrown));
    }
  }
}

// Ctrl-C reaches the whole process group. Dying first would look like a finding to a fuzzer.
process.on("SIGINT", () => {});

// Standard output carries the replies.
globalThis.console = new console.Console(process.stderr);

serve();
