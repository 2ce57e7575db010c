// Verifies webhooks as Express applications often do: over the parsed body,
// stringified again. Prints its URL, and ends when its standard input closes.
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { sign } from "./signature.mjs";

const server = createServer(async (request, response) => {
  const event = await json(request);
  const genuine = request.headers["x-signature"] === sign(process.env.WEBHOOK_SECRET, event);
  response.writeHead(genuine ? 200 : 401).end(JSON.stringify(event));
});

server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
process.stdin.on("end", () => process.exit()).resume();
