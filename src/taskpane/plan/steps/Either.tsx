import type { ReactNode } from "react";
import type { SettingId } from "../../../input/options";
import { withSettings } from "../../../planner/fields";
import { Choice } from "../../controls/Choice";
import { Entry } from "../../controls/Entry";
import { usePane } from "../../state/pane";

/** One entry that stands for either of two settings. The second is meant whenever the inputs have it. */
export function Either({
  label,
  meanings,
}: {
  label: string;
  meanings: Partial<Record<SettingId, string>>;
}): ReactNode {
  const { inputs, edit } = usePane();
  const [usual, other] = Object.keys(meanings) as SettingId[];
  const id = other in inputs.settings ? other : usual;
  const choose = (next: SettingId): void =>
    edit((last) => {
      const { [id]: link, ...links } = last.links;
      return withSettings(
        { ...last, links: link ? { ...links, [next]: link } : links },
        { [id]: undefined, [next]: last.settings[id] ?? "" },
      );
    });
  return (
    <>
      <Entry id={id} />
      <Choice label={label} value={id} options={meanings} onChange={choose} />
    </>
  );
}
