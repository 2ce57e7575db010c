// The JavaScript halves of the helpers in dump_test.go, twins_test.go and script_test.go.
// Each has its Go twin's name.

function spell(text) {
  const escape = (unit) => "\\u" + unit.charCodeAt(0).toString(16).padStart(4, "0");
  return '"' + text.replace(/[^ -~]|["\\]/g, escape) + '"';
}

function describe(value) {
  switch (typeof value) {
    case "string":
      return spell(value);
    case "number":
      if (Number.isNaN(value)) return "NaN";
      const bits = Buffer.alloc(8);
      bits.writeDoubleBE(value);
      return `float("${bits.toString("hex")}")`;
    case "function":
      return "function";
    case "object":
      return value === null ? "null" : Array.isArray(value) ? "array" : "object";
    default:
      return String(value);
  }
}

function dump(value) {
  switch (describe(value)) {
    case "array":
      return "[" + Array.from(value, (element) => dump(element) + ",").join("") + "]";
    case "object":
      return "{" + Object.keys(value).map((key) => spell(key) + ":" + dump(value[key]) + ",").join("") + "}";
    default:
      return describe(value);
  }
}

function float(hex) {
  return Buffer.from(hex, "hex").readDoubleBE();
}

// object has no prototype, since a Go value inherits no members.
function object(...entries) {
  return Object.setPrototypeOf(Object.fromEntries(entries), null);
}

function converted(toJSON) {
  return Object.defineProperty(object(), "toJSON", { value: toJSON });
}

// A hook cannot add members to a Go value that stands for itself.
function toJSONer(log, result) {
  return Object.freeze(converted((key) => (log.push("ToJSON " + spell(key)), result)));
}

function rawMessage(text) {
  return converted(() => JSON.parse(text));
}

function setMember(holder, key, value) {
  if (Array.isArray(holder) && !(key < holder.length)) return;
  Reflect.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });
}

function deleteMember(holder, key) {
  Reflect.deleteProperty(holder, key);
}

// scripted returns a replacer or a reviver that logs each call, and takes the next step.
function scripted(log, steps) {
  return function (key, value, context) {
    log.push([describe(this), spell(key), describe(this[key]), describe(value), spell(context?.source ?? "")].join(" "));
    const step = steps.shift();
    return step ? step(this, value) : value;
  };
}

class Refusal extends Error {}

// transcript returns the log of a run, and last what came of it.
function transcript(run) {
  const log = [];
  try {
    log.push(run(log) ?? "undefined at the root");
  } catch (thrown) {
    if (thrown instanceof Refusal) log.push("refused");
    else if (/circular/.test(thrown.message)) log.push("cycle");
    else throw thrown;
  }
  return log.join("\n");
}
