import type { NamedOption } from "../../../js/index.js";

/** What the page has in place of each of the package's options. */
const controls: Readonly<Record<string, string>> = {
  from: "the format menu",
  schema: "the Schema editor",
  base: "the Base field, under More options,",
  plain: "the Plain switch",
  lenient: "the Lenient switch",
  encoding: "the Encoding menu",
  contexts: "the Context field",
  namemap: "the Namemap field",
};

/** An error's or a notice's message, naming the page's control where it names an option. */
export function worded({ message, option }: { message: string; option?: NamedOption }): string {
  const control = option && controls[option.name];
  return control ? option.before + control + option.after : message;
}
