import { Button, Field, Input } from "@fluentui/react-components";
import { LinkDismissRegular, LinkRegular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { isQuantity } from "../../input/declaration";
import { entryOf, type FieldId, fieldKey, fieldOf, withEntry } from "../../planner/fields";
import { entryText } from "../../planner/readEntry";
import { applies } from "../../planner/tables";
import { usePane } from "../state/pane";
import { messageOf } from "../wording";
import { Choice } from "./Choice";
import { DateInput } from "./DateInput";

function LinkButton({ id }: { id: FieldId }): ReactNode {
  const { host, inputs, binding, edit, notify } = usePane();
  const { [id]: link, ...others } = inputs.links;
  if (!link && (!host.workbook || binding)) return null;
  const linkToSelection = (): void => {
    host.workbook?.linkSelection().then(
      (cell) => edit((last) => withEntry({ ...last, links: { ...last.links, [id]: cell.link } }, id, cell.value)),
      (error: unknown) => notify({ intent: "error", text: messageOf(error) }),
    );
  };
  const label = link ? `Unlink ${fieldOf(id).label}` : `Link ${fieldOf(id).label} to the selected cell`;
  return (
    <Button
      appearance="transparent"
      size="small"
      aria-label={label}
      title={label}
      icon={link ? <LinkDismissRegular /> : <LinkRegular />}
      onClick={link ? () => edit((last) => ({ ...last, links: others })) : linkToSelection}
    />
  );
}

/** One input, in the control that its declaration calls for. A number has a text box, so any way of writing it gets through. */
export function Entry({ id, options }: { id: FieldId; options?: Record<string, string> }): ReactNode {
  const { inputs, problems, sheets, mark, words, edit } = usePane();
  if (id !== "confidence" && !applies(inputs, id)) return null;
  const field = fieldOf(id);
  const { kind, label, fallback } = field;
  const [entry, key, link] = [entryOf(inputs, id), fieldKey(inputs, id), inputs.links[id]];
  const source = sheets.formulas[key]
    ? `Your formula in ${sheets.formulas[key]}`
    : link?.address && `Linked to ${link.address.replace(/[$']/g, "")}`;
  const common = { label, hint: source || field.hint, problem: problems[key] };
  const onChange = (value: string): void => edit((last) => withEntry(last, id, value));
  const isFixed = Boolean(link ?? sheets.formulas[key]);

  if (kind === "date" && !isFixed) return <DateInput {...common} value={String(entry)} onChange={onChange} />;
  if (typeof kind === "object" && !isQuantity(kind) && !isFixed)
    return (
      <Choice
        {...common}
        value={String(entry || fallback || kind[0])}
        options={options ?? Object.fromEntries(kind.map((word) => [word, word]))}
        onChange={onChange}
      />
    );
  const text = entryText(field, entry, mark);
  const unit = isQuantity(kind) ? kind.unit : undefined;
  return (
    <Field label={label} hint={common.hint} validationMessage={common.problem}>
      <Input
        name={id}
        autoComplete="off"
        value={unit === "%" && typeof entry === "number" && entry >= 0.01 ? text.slice(0, -1) : text}
        placeholder={fallback ? entryText(field, fallback, mark).replace("%", "") : undefined}
        readOnly={isFixed}
        appearance={isFixed ? "filled-darker" : "outline"}
        onChange={(_, { value }) => onChange(value)}
        contentAfter={
          <>
            <span className="unit">{unit === "money" ? words.currencySign : unit}</span>
            <LinkButton id={id} />
          </>
        }
      />
    </Field>
  );
}
