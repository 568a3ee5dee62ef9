export const cellText = (cell) =>
  typeof cell === "number"
    ? cell
        .toLocaleString("en-US", Math.abs(cell) < 1e4 ? { maximumFractionDigits: 3 } : { maximumFractionDigits: 0 })
        .replace(/^-0$/, "0")
    : typeof cell === "boolean"
      ? String(cell).toUpperCase()
      : cell;

/** Rows of cells, the first being the headings. */
export function table(rows) {
  const line = (cells) => `| ${cells.map(cellText).join(" | ")} |`;
  return [line(rows[0]), line(rows[0].map(() => "---")), ...rows.slice(1).map(line)].join("\n");
}

/** The tables of some Markdown, as rows of text. */
export const tablesIn = (markdown) =>
  markdown.match(/(^\|.*\n)+/gm).map((block) =>
    block
      .trim()
      .split("\n")
      .filter((_, i) => i !== 1)
      .map((line) =>
        line
          .split("|")
          .slice(1, -1)
          .map((cell) => cell.trim()),
      ),
  );

export const page = (blocks) => `${blocks.join("\n\n")}\n`;
