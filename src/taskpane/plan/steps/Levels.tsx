import { type ReactNode, useState } from "react";
import type { SettingId } from "../../../input/options";
import { withSettings } from "../../../planner/fields";
import { applies, inputOf } from "../../../planner/tables";
import { Choice } from "../../controls/Choice";
import { Entry } from "../../controls/Entry";
import { usePane } from "../../state/pane";

const OWN = "Enter my own figures";

interface Props {
  label: string;
  hint?: string;
  /** The settings that each named level stands for. */
  levels: Record<string, Partial<Record<SettingId, number>>>;
}

/** A choice in words, with the figures behind it on request, or when they are none of its levels. */
export function Levels({ label, hint, levels }: Props): ReactNode {
  const { plain, sheets, edit } = usePane();
  const [wantsOwn, setWantsOwn] = useState(false);
  const ids = Object.keys(Object.values(levels)[0]) as SettingId[];
  if (!ids.every((id) => applies(plain, id))) return null;
  const isFixed = ids.some((id) => plain.links[id] ?? sheets.formulas[id]);
  const matching = Object.keys(levels).find((name) =>
    ids.every((id) => (plain.settings[id] || inputOf(id).fallback || 0) === levels[name][id]),
  );
  const level = wantsOwn || isFixed ? OWN : (matching ?? OWN);
  const choose = (name: string): void => {
    setWantsOwn(name === OWN);
    if (name !== OWN && !isFixed) edit((last) => withSettings(last, levels[name]));
  };
  return (
    <>
      <Choice
        label={label}
        hint={hint}
        value={level}
        options={Object.fromEntries([...Object.keys(levels), OWN].map((name) => [name, name]))}
        onChange={choose}
      />
      {level === OWN && (
        <div className="fields" onFocus={() => setWantsOwn(true)}>
          {ids.map((id) => (
            <Entry key={id} id={id} />
          ))}
        </div>
      )}
    </>
  );
}
