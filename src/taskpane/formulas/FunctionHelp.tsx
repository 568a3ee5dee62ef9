import { Button } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { exampleFormula } from "../../functions/examples";
import { type FormulaId, FUNCTIONS } from "../../functions/formulas";
import type { Cell } from "../../input/cells";
import { type Table, withDates } from "../../tables/table";
import { Awaited } from "../controls/Awaited";
import { Confirm } from "../controls/Confirm";
import { Grid } from "../controls/Grid";
import { usePane } from "../state/pane";
import { useTask } from "../state/useTask";
import { messageOf } from "../wording";

export interface FunctionMetadata {
  id: FormulaId;
  description: string;
  parameters: { name: string; description: string; optional?: boolean }[];
}

function InsertButton({ id, result }: { id: FormulaId; result: Table }): ReactNode {
  const { host, notify } = usePane();
  const [asked, setAsked] = useState<{ address: string; answer(yes: boolean): void }>();
  const mayReplace = (address: string): Promise<boolean> =>
    new Promise<boolean>((answer) => setAsked({ address, answer })).finally(() => setAsked(undefined));
  const insert = (): void => {
    host.workbook?.insertFormula(`=${exampleFormula(id)}`, result.length, result[0].length, mayReplace).then(
      (address) => address && notify({ intent: "success", text: `Inserted in ${address}.` }),
      (error: unknown) => notify({ intent: "error", text: messageOf(error) }),
    );
  };
  if (asked)
    return (
      <Confirm
        question={`${asked.address} is not empty. Replace what is in it?`}
        yes="Replace"
        onAnswer={asked.answer}
      />
    );
  return (
    host.workbook && (
      <div className="buttons">
        <Button onClick={insert}>Insert at the selection</Button>
      </div>
    )
  );
}

function Example({ id }: { id: FormulaId }): ReactNode {
  const { words } = usePane();
  const task = useTask("example", [id]);
  const text = (cell: Cell): string =>
    typeof cell === "number"
      ? words.number(cell, Math.abs(cell) < 1 ? 4 : Math.abs(cell) < 1e4 ? 2 : 0)
      : cell === true
        ? "TRUE"
        : cell === false
          ? "FALSE"
          : cell;
  return (
    <>
      <code>={exampleFormula(id)}</code>
      <Awaited task={task}>
        {(result) => (
          <>
            {Array.isArray(result) ? (
              <Grid
                label={`Result of ${id}`}
                rows={withDates(result, FUNCTIONS[id].dates ?? {}, words.date).map((row) => row.map(text))}
              />
            ) : (
              <p>
                Result: <strong>{text(result)}</strong>
              </p>
            )}
            <InsertButton id={id} result={Array.isArray(result) ? result : [[result]]} />
          </>
        )}
      </Awaited>
    </>
  );
}

const reveal = (summary: HTMLElement | null): void => summary?.scrollIntoView();

export function FunctionHelp({ id, description, parameters }: FunctionMetadata): ReactNode {
  // Excel's help link names the function after the hash.
  const [linked] = useState(location.hash === `#${id}`);
  const [open, setOpen] = useState(linked);
  return (
    <details className="function" id={id} open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary ref={linked ? reveal : undefined}>
        <strong>TRIAL.{id}</strong>
        <span className="hint">{description}</span>
      </summary>
      {open && (
        <div className="fields">
          <Example id={id} />
          <dl className="arguments">
            {parameters.map(({ name, description: meaning, optional }) => (
              <div key={name}>
                <dt>{optional ? `[${name}]` : name}</dt>
                <dd>{meaning}</dd>
              </div>
            ))}
          </dl>
        </div>
      )}
    </details>
  );
}
