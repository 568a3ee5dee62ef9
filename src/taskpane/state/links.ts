import { useEffect, useRef } from "react";
import type { Host } from "../../hosts/host";
import { type FieldId, withEntry } from "../../planner/fields";
import type { Inputs } from "../../planner/inputs";

/** Reads the linked cells, and returns the change that gives some inputs their present values. */
export async function linkedValues({ workbook }: Host, { links }: Inputs): Promise<(inputs: Inputs) => Inputs> {
  const ids = Object.keys(links) as FieldId[];
  const cells = workbook && ids.length > 0 ? await workbook.readLinks(ids.map((id) => links[id])) : [];
  return (given) =>
    cells.reduce(
      (inputs, { link, value }, i) =>
        inputs.links[ids[i]]?.name === link.name
          ? withEntry({ ...inputs, links: { ...inputs.links, [ids[i]]: link } }, ids[i], value)
          : inputs,
      given,
    );
}

/** Calls `look` when `key` changes, and whenever the user comes back to the pane. An empty key turns that off. */
export function useOnReturn(key: string, look: () => void): void {
  const latest = useRef(look);
  latest.current = look;
  useEffect(() => {
    if (key === "") return undefined;
    const refresh = (): void => latest.current();
    refresh();
    window.addEventListener("focus", refresh);
    document.documentElement.addEventListener("pointerenter", refresh);
    return () => {
      window.removeEventListener("focus", refresh);
      document.documentElement.removeEventListener("pointerenter", refresh);
    };
  }, [key]);
}
