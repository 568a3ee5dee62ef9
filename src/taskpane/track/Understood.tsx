import { Field, Input } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { READING } from "../../input/catalog";
import type { Role } from "../../input/log/roles";
import type { Reading } from "../../planner/track/reading";
import { Choice } from "../controls/Choice";
import { Grid } from "../controls/Grid";
import { Message } from "../controls/Message";
import { More } from "../controls/More";
import { paneText } from "../wording";
import { useRecord } from "./useRecord";

const ROLE_NAMES: Record<Role, string> = {
  site: "Site",
  date: "Enrolment date",
  count: "Count",
  subject: "Subject",
  status: "Status",
  country: "Country",
  opened: "Site opened",
};

type Id = keyof typeof READING;
const OTHERS: Partial<Record<Id, [label: string, options?: Record<string, string>]>> = {
  dateOrder: ["Order of dates", { dmy: "Day first", mdy: "Month first", ymd: "Year first" }],
  layout: [
    "Layout",
    { rows: "One row after another", "periods across": "Months across", "sites across": "Sites across" },
  ],
  counts: ["The counts are", { new: "New patients", cumulative: "Running totals" }],
  strayDates: ["Stray dates", { keep: "Keep them" }],
  study: ["Study"],
  headingRow: ["Row of the headings"],
  listSiteColumn: ["Site list: heading of sites"],
  listOpenedColumn: ["Site list: heading of openings"],
};
const IDS = [...Object.keys(ROLE_NAMES).map((role) => `${role}Column`), ...Object.keys(OTHERS)] as Id[];

function Correction({ id, columns }: { id: Id; columns: Reading["columns"] }): ReactNode {
  const [{ reading }, amend] = useRecord();
  const role = id.replace("Column", "") as Role;
  const headings = Object.fromEntries(columns.map(({ heading }) => [` ${heading}`, heading]));
  const [label, options] = OTHERS[id] ?? [
    `${ROLE_NAMES[role]} column`,
    // The space keeps a heading that is a number in its place, and apart from our own words.
    {
      ...headings,
      ...(role !== "date" && { none: "None" }),
      ...(role === "site" && { prefix: "First part of the subject number" }),
    },
  ];
  const value = reading[id] ?? "";
  const onChange = (next: string): void => amend((record) => ({ reading: { ...record.reading, [id]: next } }));
  if (options)
    return (
      <Choice
        label={label}
        value={value}
        options={{ "": "Automatic", ...(value && { [value]: value }), ...options }}
        onChange={onChange}
      />
    );
  return (
    <Field label={label}>
      <Input value={value} autoComplete="off" onChange={(_, data) => onChange(data.value)} />
    </Field>
  );
}

/** What was made of a log, before any figure, with the means to correct it. */
export function Understood({
  reading: { columns, faults, account, leftOut, cautions, layout },
}: {
  reading: Reading;
}): ReactNode {
  const [{ history }] = useRecord();
  const asked = IDS.find((id) => id === faults[0]?.input);
  const shown = [...columns.filter(({ role }) => role), ...columns.filter(({ role }) => !role)];
  return (
    <>
      {faults.length > 0 && <Message intent="warning" text={paneText(faults)} />}
      {asked && <Correction id={asked} columns={columns} />}
      {account && (
        <p role="status" aria-label="Account of the rows">
          {account}
        </p>
      )}
      {columns.length > 0 && (
        <More title="The first rows, as read" open={history.length === 0 || faults.length > 0}>
          <div className="sample">
            <Grid
              label="The first rows, as read"
              headings={["Column", "Read as", ...(columns[0]?.cells ?? []).map((_, i) => `Row ${i + 1}`)]}
              rows={shown.map(({ heading, role, cells }) => [heading, role ? ROLE_NAMES[role] : "not used", ...cells])}
            />
          </div>
        </More>
      )}
      {layout && layout !== "rows" && (
        <p className="hint">It has its {layout}, and is shown here with a row for each count.</p>
      )}
      {cautions.length > 0 && <Message intent="info" text={cautions.join(" ")} />}
      <More title="Correct the reading" open={faults.length > 0 && !asked}>
        {leftOut && <p className="hint">Left out. {leftOut}</p>}
        <div className="pair many">
          {IDS.filter((id) => id !== asked).map((id) => (
            <Correction key={id} id={id} columns={columns} />
          ))}
        </div>
      </More>
    </>
  );
}
