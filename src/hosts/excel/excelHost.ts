import { decimalMarkOf } from "../../input/numberText";
import type { Host } from "../host";
import { insertFormula } from "./insertFormula";
import { linkSelection, readLinks } from "./links";
import { readCells, tableNames } from "./readCells";
import { readStudy, studies } from "./readStudy";
import { AFTER_EDITING } from "./run";
import { settingsStore } from "./settingsStore";
import { reenterFormulas, stuckFormulas } from "./stuckFormulas";

/** Not every Excel tells its theme, and office.js throws if the answer is empty. */
function hasDarkTheme(): boolean | undefined {
  try {
    const channels = Office.context.officeTheme?.bodyBackgroundColor?.match(/[\da-f]{2}/gi);
    return channels?.length === 3
      ? channels.reduce((total, channel) => total + parseInt(channel, 16), 0) < 384
      : undefined;
  } catch {
    return undefined;
  }
}

/** Intl throws on a tag that it cannot read, and Windows may add a sort order, as in es-ES_tradnl. */
function localeOf(tag: string | undefined): string | undefined {
  try {
    return Intl.getCanonicalLocales(tag?.replace(/_[a-z]{5,}$/, ""))[0];
  } catch {
    return undefined;
  }
}

/** Excel's own regional settings where it can tell them. The editing language is only a guess at those. */
async function culture(): Promise<Pick<Host, "locale" | "decimalMark">> {
  const { contentLanguage, requirements } = Office.context;
  const locale = localeOf(contentLanguage) ?? navigator.language;
  const guess = { locale, decimalMark: decimalMarkOf(locale) };
  if (!requirements.isSetSupported("ExcelApi", "1.11")) return guess;
  return Excel.run(AFTER_EDITING, async (context) => {
    const application = context.workbook.application.load("decimalSeparator,cultureInfo/name");
    await context.sync();
    const name = localeOf(application.cultureInfo.name) ?? locale;
    return { locale: name, decimalMark: application.decimalSeparator === "," ? "," : "." } as const;
  }).catch(() => guess);
}

/** The planner inside Excel. Call it once Office is ready. */
export const excelHost = async (): Promise<Host> => ({
  ...(await culture()),
  dark: hasDarkTheme(),
  address: Office.context.document?.url ?? "",
  downloads: Office.context.diagnostics?.platform !== Office.PlatformType.Mac,
  store: settingsStore,
  write: async (describe, progress) =>
    (await import(/* webpackChunkName: "excel" */ "./writeBook")).writeBook(describe, progress),
  workbook: {
    version: `${Office.context.diagnostics?.version} on ${Office.context.diagnostics?.platform}`,
    tryOut: async (...args) => (await import(/* webpackChunkName: "excel" */ "./tryOut")).tryOut(...args),
    renew: async (...args) => (await import(/* webpackChunkName: "excel" */ "./renewBook")).renewBook(...args),
    editStudy: async (...args) => (await import(/* webpackChunkName: "excel" */ "./editStudy")).editStudy(...args),
    studies,
    readStudy,
    stuckFormulas,
    reenterFormulas,
    tableNames,
    readCells,
    linkSelection,
    readLinks,
    insertFormula,
  },
});
