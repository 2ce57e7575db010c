import { createHmac } from "node:crypto";

export const sign = (secret, event) =>
  createHmac("sha256", secret).update(JSON.stringify(event)).digest("hex");
