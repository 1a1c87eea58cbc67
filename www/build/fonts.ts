import subsetFont from "subset-font";
import type { Plugin } from "vite";

/** Latin-1 and punctuation, which is all that the two files have. */
const characters = String.fromCodePoint(...Array.from({ length: 0x2300 }, (_, code) => code));

/** Takes from the fonts the weights, ligatures and alternative letters that the page never shows. */
export const fonts: Plugin = {
  name: "fonts",
  async generateBundle(_options, bundle) {
    for (const file of Object.values(bundle)) {
      if (file.type !== "asset" || !file.fileName.endsWith(".woff2")) continue;
      const isVariable = file.fileName.includes("wght");
      file.source = await subsetFont(Buffer.from(file.source), characters, {
        targetFormat: "woff2",
        keepFeatures: ["kern", "mark", "ccmp"],
        variationAxes: isVariable ? { wght: { min: 400, max: 700 } } : undefined,
      });
    }
  },
};
