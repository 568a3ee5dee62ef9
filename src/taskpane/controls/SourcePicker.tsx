import { Button, Field, Textarea } from "@fluentui/react-components";
import { type ReactNode, useRef, useState } from "react";
import type { Progress } from "../../compute/progress";
import type { Source } from "../../hosts/host";
import { useOnReturn } from "../state/links";
import { usePane } from "../state/pane";
import { useLongWork } from "../state/useLongWork";
import { Choice } from "./Choice";
import { pastedSource, sourcesIn } from "./readFile";
import { WorkBar } from "./WorkBar";

interface Props {
  /** What the cells are, such as "log". */
  noun: string;
  hint: string;
  onPick(source: Source): void | Promise<void>;
  children?: ReactNode;
}

/** Takes cells from the selection, a table, a file or pasted text. */
export function SourcePicker({ noun, hint, onPick, children }: Props): ReactNode {
  const { workbook } = usePane().host;
  const { underway, start } = useLongWork();
  const [pasted, setPasted] = useState("");
  const [tables, setTables] = useState<string[]>([]);
  const [sheets, setSheets] = useState<Source[]>([]);
  // This fails while a cell is being edited, and the old list then stays.
  useOnReturn(workbook ? "tables" : "", () => void workbook?.tableNames().then(setTables, () => undefined));
  const fileInput = useRef<HTMLInputElement>(null);
  const take = (read: (progress: Progress) => Promise<Source[]>): void =>
    start(async (progress) => {
      const sources = await read(progress);
      setSheets(sources.length > 1 ? sources : []);
      if (sources.length === 1) await onPick(sources[0]);
      return undefined;
    });

  if (underway) return <WorkBar {...underway} />;
  return (
    <div className="source fields" role="group" aria-label={`Choose the ${noun}`}>
      <p className="hint">{hint}</p>
      {!workbook && (
        <Field label={`Paste the ${noun}`}>
          <Textarea value={pasted} rows={3} spellCheck={false} onChange={(_, { value }) => setPasted(value)} />
        </Field>
      )}
      <div className="buttons">
        {workbook ? (
          <Button
            appearance="primary"
            onClick={() => take(async (progress) => [await workbook.readCells(undefined, progress)])}
          >
            Use the selection
          </Button>
        ) : (
          <Button
            appearance="primary"
            disabled={pasted.trim() === ""}
            onClick={() => take(async () => [await pastedSource(pasted)])}
          >
            Use the text
          </Button>
        )}
        <Button onClick={() => fileInput.current?.click()}>Open a file</Button>
        {children}
      </div>
      <input
        ref={fileInput}
        type="file"
        accept=".csv,.tsv,.txt,.xlsx,.xlsm"
        hidden
        onChange={({ target: { files } }) => files?.[0] && take(() => sourcesIn(files[0]))}
      />
      {sheets.length > 0 && (
        <Choice
          label="Which sheet of the file?"
          value=""
          options={Object.fromEntries([["", "Choose…"], ...sheets.map(({ label }) => [label, label])])}
          onChange={(chosen: string) => take(async () => sheets.filter(({ label }) => label === chosen))}
        />
      )}
      {workbook && tables.length > 0 && (
        <Choice
          label="Or use a table"
          value=""
          options={Object.fromEntries([["", "Choose…"], ...tables.map((name) => [name, name])])}
          onChange={(table: string) => take(async (progress) => [await workbook.readCells({ table }, progress)])}
        />
      )}
    </div>
  );
}
