// Seeded tasl schemas, each with an instance in the npm package's layout.
import * as tasl from "tasl";
import { seeded } from "../seeded.mjs";

const { types, values } = tasl;
export const EX = "http://example.com/";
const XSD = "http://www.w3.org/2001/XMLSchema#";
const JSON_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#JSON";
const KEYS = ["a", "B", "a/b", "none", "some", "x-1.y", "v#p", "q?k=1"].map((local) => EX + local);
const LITERALS = {
  [`${XSD}string`]: ["", "Ada", "Größe\n🙂", "x".repeat(200)],
  [`${XSD}boolean`]: ["true", "false"],
  [`${XSD}integer`]: ["0", "-7", "123456789012345678901234567890"],
  [`${XSD}nonNegativeInteger`]: ["300", "18446744073709551616"],
  [`${XSD}float`]: ["1.5", "-0.25", "INF", "16777216"],
  [`${XSD}double`]: ["0.1", "2", "-0", "NaN", "-1e+300", "5e-324"],
  [`${XSD}long`]: ["-9223372036854775808", "9007199254740993"],
  [`${XSD}int`]: ["-2147483648", "7"],
  [`${XSD}short`]: ["-32768", "258"],
  [`${XSD}byte`]: ["-128", "127"],
  [`${XSD}unsignedLong`]: ["18446744073709551615"],
  [`${XSD}unsignedInt`]: ["4294967295"],
  [`${XSD}unsignedShort`]: ["65535"],
  [`${XSD}unsignedByte`]: ["0", "255"],
  [`${XSD}hexBinary`]: ["", "00ff10"],
  [`${XSD}date`]: ["2021-09-29"],
  [JSON_TYPE]: ['{"a":[1,-300,1.5,0.1,1e+21,18446744073709552000],"bb":null}', '"é"', "true", "[]"],
};

export function generate(seed, largestGap) {
  const random = seeded(seed);
  const pick = (items) => items[random(items.length)];
  const each = (keys, make) => Object.fromEntries(keys.map((key) => [key, make(key)]));
  const someKeys = () => [...new Set(Array.from({ length: 1 + random(4) }, () => pick(KEYS)))];
  const classes = someKeys();
  const targets = new Set();
  function type(depth) {
    const kind = depth > 2 ? 2 + random(6) : random(depth === 0 ? 3 : 8);
    const fields = () => each(someKeys(), () => type(depth + 1));
    if (kind === 0) return types.product(fields());
    if (kind === 1) return types.coproduct(fields());
    if (kind === 2) return types.uri();
    if (kind === 3) return types.product({});
    if (kind > 4) return types.literal(pick(Object.keys(LITERALS)));
    const target = pick(classes);
    targets.add(target);
    return types.reference(target);
  }
  const schema = new tasl.Schema(each(classes, () => type(0)));
  const ids = each(classes, (key) => {
    let next = 0;
    return Array.from({ length: random(4) + Number(targets.has(key)) }, () => {
      next += 1 + random(largestGap + 1);
      return next - 1;
    });
  });
  function value(of) {
    if (of.kind === "uri") return values.uri(pick([...KEYS, "mailto:a@b", "urn:isbn:1"]));
    if (of.kind === "literal") return values.literal(pick(LITERALS[of.datatype]));
    if (of.kind === "reference") return values.reference(pick(ids[of.key]));
    if (of.kind === "product") {
      return values.product(each(Object.keys(of.components), (key) => value(of.components[key])));
    }
    const key = pick(Object.keys(of.options));
    return values.coproduct(key, value(of.options[key]));
  }
  const elements = (key) => ids[key].map((id) => ({ id, value: value(schema.get(key)) }));
  return { schema, bytes: tasl.encodeInstance(new tasl.Instance(schema, each(classes, elements))) };
}
