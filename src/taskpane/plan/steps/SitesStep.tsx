import { Link, Radio, RadioGroup } from "@fluentui/react-components";
import { type ReactNode, Suspense, useState } from "react";
import { gammaQuantile } from "../../../numerics/quantileFunctions";
import { entryOf, withEntry, withSettings } from "../../../planner/fields";
import { columnIds, columnOf, filledRows, withColumn } from "../../../planner/inputs";
import { RATE_SOURCES } from "../../../planner/presets";
import { rateRange } from "../../../tables/study/rateRange";
import { Entry } from "../../controls/Entry";
import { More } from "../../controls/More";
import { type Pane, usePane } from "../../state/pane";
import { EditableGrid } from "../lazyParts";
import { Levels } from "./Levels";

const INEQUALITY = {
  "All the same": { cv: 0 },
  "Fairly even": { cv: 0.4 },
  Typical: { cv: 0.8 },
  "Very unequal": { cv: 1.2 },
};

/** Whether the table of sites says more than the quick path's fields can. */
export const hasTable = ({ inputs: { sites } }: Pane): boolean =>
  filledRows(sites).length > 1 ||
  columnIds("sites", sites).some(
    (id, k) => id !== "sites" && id !== "rate" && (id === "country" ? sites[1]?.[k] : sites[0][k]),
  );

function Mode(): ReactNode {
  const { plain, advice, edit } = usePane();
  const choose = (mode: string): void =>
    edit((last) => {
      const column = columnOf(last, "sites", "sites");
      const mix = advice.value?.found?.mix;
      const rows = filledRows(last.sites);
      // A decision starts from the recommendation, unless there is one already.
      const isBlank = mode === "given" && mix?.length === rows.length && rows.every((row) => !last.sites[row][column]);
      const sites = isBlank ? withColumn("sites", last.sites, "sites", (row) => mix[rows.indexOf(row)]) : last.sites;
      return withSettings({ ...last, sites }, { countryMix: mode });
    });
  return (
    <RadioGroup
      aria-label="The number of sites"
      value={plain.settings.countryMix === "best" ? "best" : "given"}
      onChange={(_, { value }) => choose(value)}
    >
      <Radio value="best" label="Find the best number of sites" />
      <Radio value="given" label="I have decided on the sites" />
    </RadioGroup>
  );
}

function RateSource({ isTable }: { isTable: boolean }): ReactNode {
  const { plain, words } = usePane();
  const [low, high] = rateRange({
    rateFactor: Number(plain.settings.rateFactor) || 1,
    rateUncertainty: Number(plain.settings.rateUncertainty) || 0,
  });
  const rate = Number(entryOf(plain, "siteRate"));
  const at = (share: number): string =>
    isTable || !rate ? `${words.number(100 * share)}%` : words.number(Number((rate * share).toPrecision(2)), 4);
  const hint =
    low === high
      ? "The dates then allow only for luck. Real trials vary far more."
      : `In eight trials of ten, the true rate is then ${at(low)} to ${at(high)}${isTable || !rate ? " of yours" : " a month"}.`;
  return (
    <Levels
      label={isTable ? "Where do the rates come from?" : "Where does the rate come from?"}
      hint={hint}
      levels={RATE_SOURCES}
    />
  );
}

export function SitesStep(): ReactNode {
  const pane = usePane();
  const { inputs, plain, problems, words, edit } = pane;
  const [wantsTable, setWantsTable] = useState(false);
  const isTable = wantsTable || hasTable(pane);
  const cv = Number(plain.settings.cv) || 0;
  const { minSites, maxSites, siteCap, rateCounts, screenFailure } = plain.settings;
  const openTable = (): void => {
    setWantsTable(true);
    if (!entryOf(inputs, "siteRate")) edit((last) => withEntry(last, "siteRate", 0));
  };
  return (
    <>
      <Mode />
      {isTable ? (
        <>
          <p className="hint">
            A row is a country, or one named site. Rate is patients per site per month. Sites is your own plan, and Max
            sites bounds the search. {inputs.notes}
          </p>
          <Suspense>
            <EditableGrid name="sites" />
          </Suspense>
        </>
      ) : (
        <>
          {plain.settings.countryMix !== "best" && <Entry id="siteCount" />}
          <Entry id="siteRate" />
        </>
      )}
      <RateSource isTable={isTable} />
      {!isTable && (
        <p>
          Do sites differ by country, or have you a list of them?{" "}
          <Link inline onClick={openTable}>
            Plan by country or by site
          </Link>
        </p>
      )}
      <More
        title="Limits and more"
        open={Boolean(minSites || maxSites || siteCap || rateCounts === "screened" || problems.cv)}
      >
        <div className="pair">
          <Entry id="minSites" />
          <Entry id="maxSites" />
        </div>
        <Entry id="siteCap" />
        <Levels
          label="How unequal are sites?"
          hint={
            cv > 0 && cv <= 3
              ? `The best tenth recruits at least ${words.number(gammaQuantile(0.9, cv) / gammaQuantile(0.5, cv), 1)} times the typical site.`
              : undefined
          }
          levels={INEQUALITY}
        />
        {Boolean(screenFailure || rateCounts === "screened") && (
          <Entry id="rateCounts" options={{ enrolled: "Patients enrolled", screened: "People screened" }} />
        )}
      </More>
    </>
  );
}
