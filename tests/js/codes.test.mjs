// `docs/codes.md` lists each code of a notice or an error that the source has, once, and no other.
import assert from "node:assert/strict";
import { test } from "node:test";
import { filesIn, textOf, tokensOf } from "./manual.mjs";

const all = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]);

// The session's one code passes between the playground's own parts, and no user sees it.
const rust = filesIn("src", ".rs").filter((file) => file !== "src/wasm/session.rs");
const source = rust.map(textOf).join("\n");

/** The argument that is the code, in each call that makes a notice. */
const CALLS =
  /(?:\.(?:warn|advise|warn_of_stale)\(|Notice::(?:new|with_example)\(|\btally\(&mut [\w.]+,)\s*([^,]+),/g;

/** The files that pass a code in a variable, each with the patterns that find its values. */
const INDIRECT = {
  // These are the calls' own definitions.
  "src/report.rs": [],
  "src/graph/diff/aspects.rs": [/aspects\.push\(\("([^"]+)"/g],
  "src/verdict/json.rs": [/Change::\w+ => \(\s*"([^"]+)"/g],
};

function codesOfCall(argument, file) {
  if (argument.startsWith('"')) return [JSON.parse(argument)];
  // That of a `Loss`, which is found where it is defined.
  if (argument.endsWith(".code")) return [];
  const constant = all(source, new RegExp(`const ${argument}: &str = "([^"]+)"`, "g"));
  if (constant.length > 0) return constant;
  assert.ok(file in INDIRECT, `${file} makes a notice whose code cannot be told: ${argument}`);
  return INDIRECT[file].flatMap((pattern) => all(textOf(file), pattern));
}

/** The strings in the body of each function with this name. */
function stringsOf(file, name) {
  const bodies = all(textOf(file), new RegExp(`fn ${name}\\(self\\)(.*?)\\n    }`, "gs"));
  return all(bodies.join(), /"([^"]+)"/g);
}

function codesInSource() {
  const losses = all(source, /\bLoss \{\s*code: ([^,]+),/g);
  return new Set([
    ...rust.flatMap((file) => all(textOf(file), CALLS).flatMap((code) => codesOfCall(code, file))),
    ...losses.flatMap((code) => codesOfCall(code, "a `Loss`")),
    ...all(source, /Dialect::new\(\s*"[^"]+",\s*"([^"]+)"/g),
    // A diff says by its name which detail differs.
    ...stringsOf("src/graph/details.rs", "name"),
    ...all(/impl ErrorCode \{.*?\n\}/s.exec(textOf("src/error.rs"))[0], /=> "([^"]+)"/g),
    ...all(/type ErrorCode =[^;]+/.exec(textOf("js/error.ts"))[0], /"([^"]+)"/g),
  ]);
}

const rows = tokensOf("docs/codes.md")
  .filter(({ type, header }) => type === "table" && header[0].text === "Code")
  .flatMap((table) => table.rows.map((cells) => cells.map(({ text }) => text)));
const listed = rows.flatMap(([codes]) => all(codes, /`([^`]+)`/g));

test("every code in the source is listed", () => {
  assert.deepEqual(
    [...codesInSource()].filter((code) => !listed.includes(code)),
    [],
  );
});

test("every listed code is in the source", () => {
  const codes = codesInSource();
  assert.deepEqual(
    listed.filter((code) => !codes.has(code)),
    [],
  );
});

test("no code is listed twice", () => {
  assert.deepEqual(
    listed.filter((code, index) => listed.indexOf(code) !== index),
    [],
  );
});

test("every code has a meaning, and says what to do", () => {
  assert.deepEqual(
    rows.filter(([, meaning, remedy]) => !meaning || !remedy),
    [],
  );
});
