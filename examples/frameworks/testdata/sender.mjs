// Posts one signed event to the URL given, and prints the reply's status, the
// text that it signed and the reply's body, each on a line.
import { sign } from "./signature.mjs";

const event = {
  type: "order.paid",
  note: "fish & chips <hot> \u2028 café 😀",
  cutShort: "😀".slice(0, 1),
  amounts: [19.9, 1e21, 1e-7, -0, NaN, 2 ** 63],
  stock: { shelf: 1, 10: 2, 9: 3 },
  at: new Date(Date.UTC(2030, 0, 2, 3, 4, 5, 500)),
  coupon: undefined,
};

const reply = await fetch(process.argv[2], {
  method: "POST",
  headers: { "X-Signature": sign(process.env.WEBHOOK_SECRET, event) },
  // Indented, so that the bytes on the wire are not the bytes that were signed.
  body: JSON.stringify(event, null, 2),
});
console.log([reply.status, JSON.stringify(event), await reply.text()].join("\n"));
