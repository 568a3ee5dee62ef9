import { Button } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { Source } from "../../hosts/host";
import { countryInputs } from "../../planner/countryInputs";
import { EXAMPLE_COUNTRIES } from "../../planner/exampleCountries";
import { countryTemplate } from "../../sheets/countries/countryCells";
import { Message } from "../controls/Message";
import { SourcePicker } from "../controls/SourcePicker";
import { WorkBar } from "../controls/WorkBar";
import { usePane } from "../state/pane";
import { useLongWork } from "../state/useLongWork";
import { messageOf } from "../wording";

/** The table of countries. A copy is kept with the inputs, and the old one stays until a new one reads well. */
export function CountrySource(): ReactNode {
  const { host, inputs, mark, words, replace, notify } = usePane();
  const [changing, setChanging] = useState(false);
  const { underway, start } = useLongWork();
  const [headings, ...rows] = inputs.countries;

  const take = (source?: Source, remark = "The table is read. If you change it, read it again."): void => {
    try {
      replace(countryInputs(source?.rows, mark, inputs.currency), remark);
      setChanging(false);
    } catch (error) {
      notify({ intent: "error", text: messageOf(error) });
    }
  };
  const addTemplate = (): void =>
    start(async (progress) => {
      const { text, warning } = await host.write((copy) => countryTemplate(inputs.currency, copy), progress);
      const next = host.workbook ? "select any of its cells and press Use the selection" : "and paste its cells here";
      return { text: `${text} Fill it in, ${next}.`, warning };
    });

  if (underway) return <WorkBar {...underway} />;
  if (headings && !changing) {
    return (
      <>
        <div className="source work">
          <span>
            <strong>{words.count(rows.length, "country", "countries")}</strong>, as last read
          </span>
          <Button size="small" aria-label="Change the countries" onClick={() => setChanging(true)}>
            Change
          </Button>
        </div>
        {inputs.countryNotes && <Message intent="warning" text={inputs.countryNotes} />}
      </>
    );
  }
  const typed = (cell: unknown): unknown => (typeof cell === "number" ? String(cell).replace(".", mark) : cell);
  const example = { label: "", rows: EXAMPLE_COUNTRIES };
  return (
    <SourcePicker
      noun="countries"
      text={inputs.countries.map((cells) => cells.map(typed).join("\t")).join("\n")}
      hint="A row for each country, under the headings Country, Rate and CV. The template shows what else it can hold: delays, costs, limits and your present sites."
      onChange={take}
    >
      <Button onClick={addTemplate}>{host.workbook ? "Add a template sheet" : "Download a template"}</Button>
      {headings ? (
        <Button onClick={() => setChanging(false)}>Keep the table</Button>
      ) : (
        <Button onClick={() => take(example, "These countries are illustrative. Replace them with your own.")}>
          Try an example
        </Button>
      )}
    </SourcePicker>
  );
}
