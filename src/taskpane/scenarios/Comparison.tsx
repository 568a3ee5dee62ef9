import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { dayOfIso } from "../../input/calendar";
import { isQuantity } from "../../input/declaration";
import { type Difference, differences } from "../../planner/differences";
import type { Tables } from "../../planner/inputs";
import { entryText } from "../../planner/readEntry";
import type { Scenario } from "../../planner/stored";
import { habitsOf, settled, tablesOf } from "../../planner/tables";
import { type Compared, comparisonBook, FIGURES, MONEY } from "../../sheets/comparisonBook";
import { FORMATS } from "../../sheets/styles";
import { calendarAxis } from "../charts/calendarAxis";
import { ChartCanvas, type Ink } from "../charts/ChartCanvas";
import { curveOf } from "../charts/EnrolmentChart";
import { Awaited } from "../controls/Awaited";
import { Grid } from "../controls/Grid";
import { Message } from "../controls/Message";
import { WorkBar } from "../controls/WorkBar";
import { usePane } from "../state/pane";
import { useLongWork } from "../state/useLongWork";
import { useTask } from "../state/useTask";
import { paneText, wordingFor } from "../wording";

const INKS: Ink[] = ["brand", "blue", "orange", "purple"];

function SideBySide({ studies, differing }: { studies: Compared[]; differing: Difference[] }): ReactNode {
  const { host, mark, words } = usePane();
  const { underway, start } = useLongWork();
  const own = studies.map(({ currency }) => wordingFor(host.locale, currency));
  const figures = FIGURES.filter(([, , value]) => studies.some(({ outlook }) => value(outlook) !== undefined)).map(
    ([label, format, value]) => [
      label,
      ...studies.map(({ outlook }, i) => {
        const text =
          { [MONEY]: own[i].roughMoney, [FORMATS.date]: words.month, [FORMATS.percent]: words.chance }[format] ??
          words.number;
        return value(outlook) === undefined ? "–" : text(Number(value(outlook)));
      }),
    ],
  );
  const inputs = differing.map(({ label, input, cells }) => [
    label,
    ...cells.map((cell, i) => {
      const day = dayOfIso(String(cell));
      if (cell === "" || day) return day ? words.date(day) : "–";
      return isQuantity(input.kind) && input.kind.unit === "money"
        ? own[i].roughMoney(Number(cell))
        : entryText(input, cell, mark);
    }),
  ]);
  const headings = studies.map(({ name }) => name);
  return (
    <div className="result">
      <section>
        <Grid label="Scenarios side by side" headings={["", ...headings]} rows={figures} />
        {underway ? (
          <WorkBar {...underway} />
        ) : (
          <div className="buttons">
            <Button
              size="small"
              onClick={() =>
                start((progress) => host.write((copy) => comparisonBook(studies, differing, copy), progress))
              }
            >
              {host.workbook ? "Add this as a sheet" : "Download this as a sheet"}
            </Button>
          </div>
        )}
      </section>
      <ChartCanvas
        description="Patients over time in the middle case of each scenario. The table has their dates."
        series={studies.map(({ name, outlook }, i) => ({
          name,
          ink: INKS[i % INKS.length],
          look: i % 2 ? "dashed" : "bold",
          points: curveOf(outlook, ({ median }) => median),
        }))}
        x={calendarAxis(
          words,
          Math.min(...studies.map(({ outlook }) => outlook.start)),
          Math.max(...studies.map(({ outlook }) => outlook.days["last patient"].p90)),
        )}
        y={{ title: "Patients, middle case", format: words.number, min: 0 }}
      />
      {inputs.length > 0 && (
        <Grid label="Where the inputs differ" headings={["What differs", ...headings]} rows={inputs} />
      )}
    </div>
  );
}

/** The ticked scenarios side by side, with the present inputs if they are none of those. */
export function Comparison({ saved }: { saved: Scenario[] }): ReactNode {
  const { mark, inputs: present, view } = usePane();
  const read = ({ name, inputs }: Scenario): { name: string; currency: string; tables: Tables }[] => {
    const { inputs: plain, problems } = settled(inputs, mark);
    return Object.keys(problems).length === 0
      ? [{ name, currency: habitsOf(plain, mark).currency, tables: tablesOf(plain) }]
      : [];
  };
  const columns = saved.flatMap(read);
  const unfinished = saved.filter((scenario) => read(scenario).length === 0);
  columns.push(
    ...read({ name: "Now", inputs: present }).filter((now) =>
      columns.every(({ tables }) => differences([now.tables, tables]).length > 0),
    ),
  );
  const task = useTask(
    "outlooks",
    view !== "Scenarios" ? "wait" : columns.length > 0 ? [columns.map(({ tables }) => tables)] : undefined,
  );

  return (
    <section>
      <h3>Side by side</h3>
      {unfinished.length > 0 && (
        <p className="hint">Left out until their inputs are mended: {unfinished.map(({ name }) => name).join(", ")}.</p>
      )}
      <Awaited task={task.pending ? { ...task, value: undefined } : task}>
        {(outlooks) => {
          const studies = outlooks.flatMap((outlook, i) => (Array.isArray(outlook) ? [] : { ...columns[i], outlook }));
          return (
            <>
              {outlooks.map(
                (faults, i) =>
                  Array.isArray(faults) && (
                    <Message key={i} intent="warning" text={`${columns[i].name} is left out. ${paneText(faults)}`} />
                  ),
              )}
              {studies.length > 0 && (
                <SideBySide studies={studies} differing={differences(studies.map(({ tables }) => tables))} />
              )}
            </>
          );
        }}
      </Awaited>
    </section>
  );
}
