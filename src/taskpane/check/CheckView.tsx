import { Button, Field, Textarea } from "@fluentui/react-components";
import { type ReactNode, useRef, useState } from "react";
import { NAME_CURE } from "../../hosts/excel/functionProbe";
import { NOT_LOADED } from "../../hosts/host";
import { download } from "../../hosts/xlsx/browserHost";
import { Message } from "../controls/Message";
import { WorkBar } from "../controls/WorkBar";
import { usePane } from "../state/pane";
import { useLongWork } from "../state/useLongWork";
import { runCheck } from "./runCheck";

function Findings({ verdicts, report }: Awaited<ReturnType<typeof runCheck>>): ReactNode {
  const { host, notify } = usePane();
  const box = useRef<HTMLTextAreaElement>(null);
  const failed = verdicts.filter(({ passed }) => !passed).map(({ what }) => what);
  const copy = async (): Promise<void> => {
    box.current?.select();
    try {
      await navigator.clipboard.writeText(report);
      notify({ intent: "success", text: "The report is copied." });
    } catch {
      // Excel on the web keeps the clipboard from add-ins.
      notify({ intent: "info", text: "The report is selected. Press Ctrl+C or ⌘C to copy it." });
    }
  };
  const tally = `${failed.length} of ${verdicts.length} checks failed`;
  const named = failed.slice(0, 3).join(", ") + (failed.length > 3 ? " and more" : "");
  const failure = verdicts.some(({ unknown }) => unknown)
    ? `${NOT_LOADED}, so ${tally}. ${NAME_CURE} Then check again.`
    : `${tally}: ${named}. Do not rely on these here, and send us the report.`;
  return (
    <>
      {failed.length === 0 ? (
        <Message intent="success" text={`All ${verdicts.length} checks passed.`} />
      ) : (
        <Message intent="error" text={failure} />
      )}
      <Field label="Report" hint="It holds nothing from your workbook.">
        <Textarea ref={box} className="report" value={report} rows={12} readOnly />
      </Field>
      <div className="buttons">
        <Button onClick={copy}>Copy the report</Button>
        {host.downloads && (
          <Button onClick={() => download(report, "text/plain", "Trial Site Planner check.txt")}>Save as text</Button>
        )}
      </div>
      {host.workbook && (
        <p className="hint">
          Excel does not let an add-in read an error’s message. To see one, type =TRIAL.OPTIMAL_SITES(0, 1, 1, 1, 1) in
          a cell and open its warning sign.
        </p>
      )}
    </>
  );
}

export default function CheckView(): ReactNode {
  const { host } = usePane();
  const { underway, start } = useLongWork();
  const [findings, setFindings] = useState<Awaited<ReturnType<typeof runCheck>>>();
  const check = (): void => {
    setFindings(undefined);
    start(async (progress) => void setFindings(await runCheck(host, progress)));
  };
  return (
    <div className="page">
      <h2>Does it work here?</h2>
      <p>
        {host.workbook
          ? "Your Excel calculates a known case of every function on two scratch sheets, and tries everything that a build uses. The sheets are then removed."
          : "This browser calculates a known case of every function. Run the check in Excel too, where it also tries cells, spills and charts."}
      </p>
      {host.workbook && !findings && (
        <Message
          intent="warning"
          text="Removing the scratch sheets clears Excel’s Undo list: you will not be able to undo your earlier edits. To keep it, run the check in a new workbook."
        />
      )}
      {underway ? (
        <WorkBar {...underway} />
      ) : (
        <div className="buttons">
          <Button appearance={findings ? "secondary" : "primary"} onClick={check}>
            Check this installation
          </Button>
        </div>
      )}
      {findings && <Findings {...findings} />}
    </div>
  );
}
