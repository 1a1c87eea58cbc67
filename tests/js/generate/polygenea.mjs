// Seeded Polygenea datasets, and their nodes as the model has them: with no indices, and sets in no order.
import { seeded } from "../seeded.mjs";

const RULES = [
  'E([S(),S(),C(,"mother",0,1)],[C(,"child",1,0)])',
  'E([S(),P(,QOr({"name","alias"}),0,)],[S(,BCat(["z",BLookup(1,3),"a","z"])),P(,"b",0,"1"),P(,"a",2,"2")])',
  'E([S(),S(),I([1,0,1],),T(,"same",{0,1})],[T(,"kin",BUnion({{0},{1}}))])',
];
const VALUES = ['"Jack"', '"John"', '"Jo"', '(,"la",\\TWFyaWE=)', '("image/gif",,\\R0lG/w==)'];

export function dataset(seed) {
  const random = seeded(seed);
  const pick = (items) => items[random(items.length)];
  const nodes = ['O({},{"title":"Census"})', 'S(0,"john")', 'S(0,"mary")'];
  const of = (letters) => pick([...nodes.keys()].filter((at) => letters.includes(nodes[at][0])));
  const some = () => Array.from({ length: 1 + random(4) }, () => of("SPCT"));
  const set = () => [...new Set(some())].sort((a, b) => a - b);
  const add = (node) => {
    if (!nodes.includes(node)) nodes.push(node);
    return nodes.indexOf(node);
  };
  const makers = [
    () => `P(${of("ODI")},"name",${of("S")},${pick(VALUES)})`,
    () => `P(0,"name",1,${pick(VALUES)})`,
    () => `P(${of("ODI")},"status",${of("SPC")},${pick(VALUES)})`,
    () => `C(0,"knows",1,${of("SPC")})`,
    () => `T(${of("ODI")},"same",{${set()}})`,
    () => `D({${set()}},"why")`,
    () => `I([${some()}],${add(pick(RULES))})`,
    () => `S(${of("ODI")},"${pick(["john", "anne"])}")`,
  ];
  for (let left = 4 + random(20); left > 0; left--) add(pick(makers)());
  return nodes.join("\n");
}

/** Which fields of a node are references. */
const REFERENCES = {
  O: [0],
  D: [0],
  I: [0, 1],
  S: [0],
  P: [0, 2],
  C: [0, 2, 3],
  T: [0, 2],
  A: [0],
};

export function nodesOf(text) {
  const tokens = text.match(/"(?:[^"]|"")*"|\\[\w+/=]*|-?\d+|\w*\(|\S/g).reverse();
  const [nodes, prefixes] = [[], new Map()];
  const expand = (string) => {
    const [, short, rest] = string.match(/^([^:]+):(.*)$/s) ?? [];
    return prefixes.has(short) ? prefixes.get(short) + rest : string;
  };
  function value(isReference) {
    if (",)]}".includes(tokens.at(-1))) return "-1";
    const token = tokens.pop();
    if (/^-?\d/.test(token)) return isReference ? `<${nodes.at(Number(token))}>` : token;
    if (token === "{") return `{${members("}", () => isReference).sort()}}`;
    if (token === "[") return `[${members("]", () => isReference)}]`;
    if (token.endsWith("(")) return `${token}${members(")", () => false)})`;
    if (tokens.at(-1) !== ":") return `"${expand(token.replace(/^"|"$/g, ""))}"`;
    tokens.pop();
    return `${token}:${value(isReference)}`;
  }
  function members(end, isReference) {
    const all = [];
    for (let next = tokens.at(-1) === end ? tokens.pop() : ","; next !== end; next = tokens.pop()) {
      all.push(value(isReference(all.length)));
    }
    return all;
  }
  while (tokens.length > 0) {
    const [letter] = tokens.pop();
    const fields = members(")", (at) => REFERENCES[letter]?.includes(at));
    const [long, short] = fields.map((field) => field.slice(1, -1));
    if (letter === "N") prefixes.set(short.replace(/^:/, ""), long);
    else nodes.push(`${letter}(${fields})`);
  }
  return nodes.sort();
}
