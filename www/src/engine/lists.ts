export const rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

export interface Term {
  termType: string;
  value: string;
  language?: string;
  writtenLanguage?: string;
  direction?: string;
  datatype?: { value: string };
  /** A triple term has these three. */
  subject?: Term;
  predicate?: Term;
  object?: Term;
}

export interface Statement {
  subject: Term;
  predicate: Term;
  object: Term;
  graph?: Term;
  /** Its index in the graph. */
  index: number;
  /** The object's place in a list, from 1. */
  position?: number;
}

interface Cell {
  uses: number;
  own: Statement[];
}

/** Replaces each unshared list by numbered statements, which draw far smaller than its chain. */
export function numberLists(statements: Statement[]): Statement[] {
  const cells = new Map<string, Cell>();
  const cellOf = ({ termType, value }: Term): Cell | undefined => {
    if (termType !== "BlankNode") return undefined;
    if (!cells.has(value)) cells.set(value, { uses: 0, own: [] });
    return cells.get(value);
  };
  for (const statement of statements) {
    cellOf(statement.subject)?.own.push(statement);
    const cell = cellOf(statement.object);
    if (cell) cell.uses += 1;
  }

  const replacements = new Map<Statement, Statement[]>();
  const replaceList = (holder: Statement): void => {
    const chain: Statement[] = [];
    const items: Statement[] = [];
    for (let term = holder.object; term.termType !== "NamedNode" || term.value !== `${rdf}nil`; ) {
      const cell = cellOf(term);
      if (cell?.uses !== 1 || cell.own.length !== 2) return;
      const first = cell.own.find(({ predicate }) => predicate.value === `${rdf}first`);
      const rest = cell.own.find(({ predicate }) => predicate.value === `${rdf}rest`);
      if (!first || !rest) return;
      chain.push(first, rest);
      items.push({
        ...holder,
        object: first.object,
        index: first.index,
        position: items.length + 1,
      });
      term = rest.object;
    }
    for (const link of chain) replacements.set(link, []);
    replacements.set(holder, items);
  };
  // A list inside a list keeps its chain. So does a cycle: where it is entered, a cell has two uses.
  for (const statement of statements) {
    const inChain = [`${rdf}first`, `${rdf}rest`].includes(statement.predicate.value);
    if (!inChain && statement.object.termType === "BlankNode") replaceList(statement);
  }
  return statements.flatMap((statement) => replacements.get(statement) ?? statement);
}
