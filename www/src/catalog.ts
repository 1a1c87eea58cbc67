import type { Format } from "./engine/protocol.ts";

/** The default panes, in order. A family that is not here follows with its first format. */
const favourites = ["turtle", "ogdl-block", "tasl", "polygenea", "gdm-8", "pjson"];

/** The codec's table of formats, grouped as the page shows it. */
export class Catalog {
  readonly formats: Format[];
  readonly families = new Map<string, Format[]>();

  constructor(formats: Format[]) {
    this.formats = formats;
    for (const format of formats) {
      this.families.set(format.family, [...this.variants(format), format]);
    }
  }

  find(id: string | undefined): Format | undefined {
    return this.formats.find((format) => format.id === id);
  }

  variants({ family }: Format): Format[] {
    return this.families.get(family) ?? [];
  }

  /** A binary format's form that can be typed. */
  textTwin(format: Format): Format | undefined {
    return this.variants(format).find(({ binary }) => !binary);
  }

  /** The formats for a list of panes, each known one once. The default is one in each family. */
  panes(ids?: string[]): Format[] {
    const known = (ids ?? [...favourites, ...this.formats.map(({ id }) => id)]).flatMap(
      (id) => this.find(id) ?? [],
    );
    const sameness = (format: Format) => (ids ? format.id : format.family);
    return known.filter(
      (format, index) => known.findIndex((other) => sameness(other) === sameness(format)) === index,
    );
  }
}

export function extensionOf(format: Format): string {
  return (format.extensions[0] ?? "txt").replace(/^\./, "");
}

export function hasExtension(fileName: string, extension: string): boolean {
  return fileName.toLowerCase().endsWith(`.${extension.replace(/^\./, "")}`);
}

/** A download's name, after the file that was opened. */
export function downloadName(sourceName: string, extension: string): string {
  return `${sourceName.replace(/\.[^.]*$/, "") || "graph"}.${extension}`;
}
