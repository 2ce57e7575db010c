// resolve says what a $ref with this path in the array root must become: the dump of
// its target, "nowhere", or "malformed". It says "open" where cycle.js itself never
// writes such a path, but JavaScript's loose indexing would still follow it.
function resolve(root, path) {
  const step = /\[(\d+|"(?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*")\]/g;
  if (path.replace(step, "") !== "$" || path[0] !== "$") return "malformed";
  const tokens = Array.from(path.matchAll(step), (match) => match[1]);
  if (tokens[0] !== "0" || tokens.some((token) => /^0\d/.test(token))) return "open";
  let value = root;
  for (const key of tokens.map((token) => JSON.parse(token))) {
    if (typeof value !== "object" || value === null) return "nowhere";
    if (!Object.keys(value).includes(String(key))) return "nowhere";
    if (Array.isArray(value) !== (typeof key === "number")) return "open";
    value = value[key];
  }
  return dump(value);
}
