export const quoted = (name: string): string => `“${name}”`;

/** "A, B and C", cut short where it would fill the pane. */
export function listed(items: string[], most = 5): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown[shown.length - 1]}` : shown.join("");
}

/** Joins those that apply. */
export const sentences = (...parts: (string | false)[]): string => parts.filter(Boolean).join(" ");
