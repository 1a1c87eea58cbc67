// The wasm gives the bytes that tests/native/convert/expected.rs checks the native build against.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { test } from "node:test";
import { convert, formats, init } from "graphtrip";
import { root } from "../../scripts/lib/shell.mjs";

await init();

const examples = join(root, "examples");

for (const fileName of readdirSync(examples).filter((name) => !name.endsWith(".tasl"))) {
  test(`${fileName} converts to the expected files`, () => {
    const { name } = parse(fileName);
    const input = readFileSync(join(examples, fileName));
    const schemaFile = join(examples, `${name}.tasl`);
    const schema = existsSync(schemaFile) ? readFileSync(schemaFile) : undefined;
    const expected = (file) => readFileSync(join(root, "tests/expected", name, file));
    for (const { id, extensions, needsSchema } of formats()) {
      const written = convert(input, { to: id, fileName, schema });
      assert.deepEqual(Buffer.from(written.output), expected(id + extensions[0]), id);
      if (needsSchema) assert.equal(written.schema, expected(`${id}.tasl`).toString(), id);
    }
  });
}
