import { Button, Link } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { WorkBar } from "../controls/WorkBar";
import { usePane } from "../state/pane";
import { useLongWork } from "../state/useLongWork";
import { buildStudy, changeForm } from "./buildStudy";
import { faultyPlaces } from "./steps/questionSteps";

function Recommendation({ go }: { go?(step: string): void }): ReactNode {
  const pane = usePane();
  const { advice, tables, words, sure, show } = pane;
  const { value, refusal, pending, resume } = advice;
  const [faulty] = faultyPlaces(pane);
  const mend = (): void => {
    show(faulty === "Budget" ? "Budget" : "Plan");
    go?.(faulty);
  };
  return (
    <p className="recommendation" role="status" aria-label="Recommendation" aria-busy={pending}>
      {!tables && (
        <span>
          No figures yet.{" "}
          <Link inline onClick={mend}>
            Check the {faulty === "Budget" ? "budget" : `${faulty} step`}.
          </Link>
        </span>
      )}
      {refusal && (
        <span className="refusal">
          {refusal}{" "}
          {resume && (
            <Link inline onClick={resume}>
              Work it out
            </Link>
          )}
        </span>
      )}
      {tables && value && (
        <>
          <strong>
            {value.found ? "Open" : "With"} {words.count(value.sites, "site")}
            {value.countries > 1 && ` in ${value.countries} countries`}
          </strong>{" "}
          <span>
            {words.roughMoney(value.cost)} ·{" "}
            {value.sureBy
              ? `${words.chance(sure)} sure by ${words.month(value.sureBy)}`
              : `${words.chance(value.filling)} likely to fill`}
            {value.onTime !== undefined && (
              <span className={value.onTime < sure ? "refusal" : undefined}>
                {" "}
                · {words.chance(value.onTime)} on time
              </span>
            )}
          </span>
        </>
      )}
      {tables && !value && !refusal && <span>Working it out…</span>}
    </p>
  );
}

interface Props {
  go?(step: string): void;
  /** Whether building is the natural next thing to do. */
  isLast: boolean;
  children?: ReactNode;
}

/** The live answer, and the way to the workbook. */
export function Footer({ go, isLast, children }: Props): ReactNode {
  const pane = usePane();
  const { host, binding, advice, sheets } = pane;
  const { underway, start } = useLongWork();
  const other = binding?.form === "live" ? "mail" : "live";
  const act = (): void => {
    if (binding) start(() => changeForm(pane, other));
    else
      start(
        (progress) => buildStudy(pane, host.workbook ? "live" : "mail", progress),
        (progress) => buildStudy(pane, "mail", progress),
      );
  };
  const label = binding
    ? other === "mail"
      ? "Prepare for mailing"
      : "Make live again"
    : host.workbook
      ? "Build in workbook"
      : "Download .xlsx";
  const working = underway ?? advice.underway;
  return (
    <div className="footer">
      <Recommendation go={go} />
      {working && <WorkBar {...working} />}
      {!underway && (
        <div className="buttons">
          {children}
          {sheets.busy && binding?.form === "mail" && <span className="unit">Updating the sheets…</span>}
          <Button
            className="last"
            appearance={isLast && !binding ? "primary" : "secondary"}
            disabled={!advice.value}
            onClick={act}
          >
            {label}
          </Button>
        </div>
      )}
    </div>
  );
}
