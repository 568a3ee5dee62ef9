import { Button } from "@fluentui/react-components";
import { type ReactNode, useRef, useState } from "react";
import { HostFault, type Workbook } from "../../hosts/host";
import { TABLE_NAMES, type Tables } from "../../planner/inputs";
import { type Scenario, STUDY_PREFIX } from "../../planner/stored";
import { habitsOf, inputsFrom, settledTables } from "../../planner/tables";
import { bytesOf } from "../controls/readFile";
import { WorkBar } from "../controls/WorkBar";
import { buildStudy } from "../plan/buildStudy";
import { useOnReturn } from "../state/links";
import { type Pane, usePane } from "../state/pane";
import { stateOf } from "../state/sheetExchange";
import { isExample } from "../state/useDraft";
import { useLongWork } from "../state/useLongWork";

function OpenFile(): ReactNode {
  const { mark, replace } = usePane();
  const { underway, start } = useLongWork();
  const input = useRef<HTMLInputElement>(null);
  const open = (file: File): void =>
    start(async () => {
      const { studyIn } = await import(/* webpackChunkName: "open" */ "../../hosts/xlsx/readFile");
      const { tables, others } = await studyIn(await bytesOf(file));
      const more = others > 0 ? " It holds several studies, and this is the first." : "";
      return void replace(
        inputsFrom(settledTables(tables, mark)),
        `Opened “${file.name}”. Carry on under Plan.${more}`,
        file.name.replace(/\.\w+$/, ""),
      );
    });
  if (underway) return <WorkBar {...underway} />;
  return (
    <>
      <p>
        Open a workbook that you downloaded here, with any changes that have been made to its inputs, and carry on with
        it. The file stays on this machine.
      </p>
      <div className="buttons">
        <Button appearance="primary" onClick={() => input.current?.click()}>
          Open a workbook
        </Button>
      </div>
      <input
        ref={input}
        type="file"
        accept=".xlsx"
        hidden
        onChange={({ target }) => target.files?.[0] && open(target.files[0])}
      />
    </>
  );
}

/** Keeps the present study where it can be had back: with its sheets if it has any, or else as a scenario. */
const setAside = ({ saved, name, inputs, binding, tracking }: Pane): Promise<void> =>
  binding
    ? saved.save({ name, inputs, binding, tracking }, STUDY_PREFIX + binding.copy)
    : saved.save({ name: name || "Before opening another study", inputs, tracking });

/** A study that the pane has never been tied to, as in a downloaded file. */
async function foundStudy(workbook: Workbook, copy: number, { mark }: Pane): Promise<Scenario> {
  const { tables } = await workbook.readStudy(copy);
  const missing = TABLE_NAMES.find((name) => !tables[name]);
  if (missing) throw new HostFault(`That study’s table of ${missing} has been deleted, so it cannot be opened.`);
  const base = settledTables(tables as Tables, mark);
  const inputs = inputsFrom(base);
  const binding = {
    copy,
    form: "mail" as const,
    title: "Trial site plan",
    currency: habitsOf(inputs, mark).currency,
    base,
    prints: {},
  };
  return { name: "", inputs, binding: { ...binding, renewed: stateOf(binding) } };
}

function Studies({ workbook }: { workbook: Workbook }): ReactNode {
  const pane = usePane();
  const { binding, saved, sheets, advice, view, update } = pane;
  const { underway, start } = useLongWork();
  const [copies, setCopies] = useState<number[]>([]);
  useOnReturn(
    view === "Workbook" ? `studies ${binding?.copy}` : "",
    () => void workbook.studies().then(setCopies, () => undefined),
  );
  const storedAs = (copy: number): Scenario | undefined =>
    [saved.items?.get(STUDY_PREFIX + copy)].find((each) => typeof each === "object");
  const open = (copy: number): void =>
    start(async () => {
      const study = storedAs(copy) ?? (await foundStudy(workbook, copy, pane));
      if (binding || !isExample(pane.inputs)) await setAside(pane);
      update(() => study);
      return { text: `The pane now shows study ${copy}. Carry on under Plan.` };
    });
  const startAnother = (): void =>
    start(async () => {
      await setAside(pane);
      update(({ inputs }) => ({ name: "", inputs }));
      return {
        text: "The pane now holds a copy of the inputs, tied to no sheets. Change it and build it, and the first study stays as it is.",
      };
    });
  if (underway) return <WorkBar {...underway} />;
  return (
    <>
      {binding ? (
        <>
          <p>
            The pane is tied to study {binding.copy}, “{binding.title}”.{" "}
            {binding.form === "live"
              ? "Its sheets are live, so readers need the add-in."
              : "Its sheets are ready to mail, and follow other inputs than prices only while the pane is open."}
          </p>
          <div className="buttons">
            <Button
              onClick={() =>
                start(async () => ({ text: "The sheets are up to date.", warning: (await sheets.renew()).join(" ") }))
              }
            >
              Update the sheets now
            </Button>
            <Button onClick={startAnother}>Start a second study</Button>
          </div>
        </>
      ) : (
        <>
          <p>
            The pane is tied to no sheets yet. “Build in workbook” adds live ones. You can also build them ready to
            mail, so that they need no add-in.
          </p>
          <div className="buttons">
            <Button disabled={!advice.value} onClick={() => start((progress) => buildStudy(pane, "mail", progress))}>
              Build for mailing
            </Button>
          </div>
        </>
      )}
      <ul className="list" aria-label="Other studies in this workbook">
        {copies
          .filter((copy) => copy !== binding?.copy)
          .map((copy) => (
            <li key={copy}>
              <span>
                Study {copy}
                {storedAs(copy) && `, “${storedAs(copy)?.binding?.title}”`}
              </span>
              <Button size="small" aria-label={`Open study ${copy}`} onClick={() => open(copy)}>
                Open
              </Button>
            </li>
          ))}
      </ul>
    </>
  );
}

export default function WorkbookView(): ReactNode {
  const { workbook } = usePane().host;
  return (
    <div className="page narrow">
      <h2>Workbook</h2>
      {workbook ? <Studies workbook={workbook} /> : <OpenFile />}
    </div>
  );
}
