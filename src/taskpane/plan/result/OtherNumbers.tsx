import { Button, Field, Slider } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { dayAfter } from "../../../input/calendar";
import type { SitesRow } from "../../../model/results/costBySites";
import { leastBy } from "../../../numerics/sequences";
import { withSettings } from "../../../planner/fields";
import { withColumn } from "../../../planner/inputs";
import type { Choices } from "../../../planner/studyTasks";
import { DipChart } from "../../charts/DipChart";
import { Facts } from "../../controls/Facts";
import { type Pane, usePane } from "../../state/pane";

/** Makes a mix the user's own plan. */
export function adopt({ inputs, words, replace }: Pane, { mix, sites }: SitesRow, rows: number[]): void {
  const grid = withColumn("sites", inputs.sites, "sites", (row) => mix[rows.indexOf(row)] ?? "");
  const links = Object.fromEntries(Object.entries(inputs.links).filter(([id]) => id !== "siteCount"));
  replace(
    withSettings({ ...inputs, links, sites: grid }, { countryMix: "given" }),
    `Your plan is now ${words.count(sites, "site")}. It stays so until you choose “Find the best number of sites” again.`,
  );
}

/** Cost against sites, with a slider to try any number and adopt it. */
export function OtherNumbers({ choices, pending }: { choices: Choices; pending: boolean }): ReactNode {
  const pane = usePane();
  const { words } = pane;
  const { rows, near, best, chosen, start } = choices;
  const [pick, setPick] = useState<{ sites: number; of: Choices }>();
  const picked = pick?.of === choices ? leastBy(rows, ({ sites }) => Math.abs(sites - pick.sites)) : chosen;
  const choose = (sites: number): void => setPick({ sites, of: choices });
  const isPlan = picked.mix.join() === chosen.mix.join();
  const days = Math.round(dayAfter(start, picked.p80) - dayAfter(start, chosen.p80));
  const against = (text: string): string => (isPlan ? "" : ` (${text})`);
  return (
    <>
      <p>
        The best plan has {words.count(best.sites, "site")}.
        {near.length > 1 && ` From ${near[0].sites} to ${near[near.length - 1].sites} is nearly as good.`}
      </p>
      <DipChart choices={choices} picked={picked} onPick={choose} />
      <Field label={`What if you open ${words.count(picked.sites, "site")}?`}>
        <Slider
          min={0}
          max={rows.length - 1}
          value={rows.indexOf(leastBy(rows, ({ sites }) => Math.abs(sites - picked.sites)))}
          aria-valuetext={words.count(picked.sites, "site")}
          onChange={(_, { value }) => choose(rows[value].sites)}
        />
      </Field>
      <Facts
        rows={{
          "Expected cost": words.roughMoney(picked.cost) + against(words.change(picked.cost - chosen.cost)),
          "80% sure by":
            words.month(dayAfter(start, picked.p80)) +
            against(`${words.count(Math.abs(days), "day")} ${days > 0 ? "later" : "sooner"}`),
          "Chance of meeting the deadline": picked.onTime !== undefined && words.chance(picked.onTime),
        }}
      />
      {!isPlan && (
        <div className="buttons">
          <Button size="small" disabled={pending} onClick={() => adopt(pane, picked, choices.rowsOfGrid)}>
            Plan for {words.count(picked.sites, "site")}
          </Button>
        </div>
      )}
    </>
  );
}
