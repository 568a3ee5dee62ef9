import { DRIVERS, MILESTONES } from "../model/budget/costLine";
import { LIMITS } from "../model/limits";
import { STOP_AT } from "../model/study";
import { CURRENCIES } from "./currency";
import { DATE_ORDERS } from "./dates";
import { type Catalog, only } from "./declaration";
import { DISTRIBUTIONS } from "./delays";
import { between, monthsUpTo, QUANTITIES, share } from "./quantities";

// Every option, setting and column. docs/inputs.md is generated from this file.

const OF_SITES = "(n|no|number)?(of)?(sites|cent(re|er)s)";
const { money, months, cv, sites, sitesOrNone } = QUANTITIES;
/** Twenty years, for any one stretch of a study. */
const STRETCH = monthsUpTo(240);

/** What a site is like. Each is a column, and a setting that stands in where the column is missing. */
export const SITE_TRAITS = {
  rate: {
    kind: QUANTITIES.rate,
    help: "Patients enrolled per month at an average open site, such as 0.5.",
    synonyms:
      /^((recruitment|enroll?ment|accrual)rate|(est|estimated|expected|avg|average)?(patients|subjects|participants|pts)((per)?site)?(per|a)?(month|mo|mth))$/,
  },
  cv: {
    kind: cv,
    help: "How unequal the sites are: the standard deviation of their rates divided by the mean. 0 means all equal; 0.6 to 1 is usual.",
    synonyms: /^(ratecv|cvofrate)$/,
  },
  delay: {
    kind: months,
    help: "Average months from starting a site to its opening.",
    synonyms: /^((mean|average|startup)delay|delaymonths|monthstoopen|(site)?(startup|activation)time)$/,
  },
  delayCv: {
    kind: cv,
    help: "How much opening times differ: their standard deviation divided by the mean. 0 means that all sites open together.",
    synonyms: /^cvofdelay$/,
  },
  delayDistribution: {
    kind: DISTRIBUTIONS,
    fallback: "gamma",
    help: "The pattern of opening times.",
    synonyms: /^(distribution|delaydist)$/,
  },
  delayGrowth: {
    kind: QUANTITIES.growth,
    help: "Months added to the average delay by each site started, such as 0.04.",
    synonyms: /^growth$/,
  },
  siteCost: {
    kind: money,
    help: "The cost of starting one site, whether or not it opens.",
    synonyms: /^(sitecosts|costpersite|(site)?(setup|startup|activation)cost)$/,
  },
  siteUpkeep: {
    kind: money,
    help: "The cost of an open site for a month, until the last patient is in.",
    synonyms: /^(upkeep|(monthly|site)?maintenance(cost)?)$/,
  },
  patientCost: {
    kind: money,
    help: "The cost of each patient enrolled.",
    synonyms: /^(patientcosts|costperpatient|perpatientcost)$/,
  },
  neverOpen: {
    kind: share(0, 0.95, "10%"),
    help: "The share of started sites that never open.",
    synonyms: /^(sites)?never(opens|opened|activated)$/,
  },
  siteCap: {
    kind: QUANTITIES.patients,
    help: "The most patients at one site.",
    synonyms: /^((max|maximum|most)(patients)?persite|patientcap|cappersite)$/,
  },
  screenFailure: {
    kind: share(0, 0.99, "30%"),
    help: "The share of people screened who are not enrolled.",
    synonyms: /^(screen(ing)?fail(ures?)?(rate)?|sfr(ate)?)$/,
  },
} as const satisfies Catalog;

/** What the paper's model leaves out, and every plan may have. */
export const PACE = {
  rateFactor: {
    kind: between(0.05, 5, 0.65),
    fallback: 1,
    help: "What the rates are likely to come to, as a multiple of those given.",
  },
  rateUncertainty: {
    kind: between(0, 1.5, 0.35),
    fallback: 0,
    help: "How far all rates may be off together: the standard deviation of their logarithm. 0 takes them as known.",
  },
  rampUp: { kind: monthsUpTo(60), fallback: 0, help: "The months that a new site takes to reach its full pace." },
  paceAfterAYear: {
    kind: share(0.05, 1, "70%"),
    fallback: 1,
    help: "A site's pace a year after it opens, as a share of its first.",
  },
  giveUpAfter: {
    kind: monthsUpTo(LIMITS.studyMonths),
    help: "The month at which recruitment stops if the trial is not full.",
  },
} as const satisfies Catalog;

export const DECISION = {
  growthPower: {
    kind: QUANTITIES.power,
    fallback: 1,
    help: "The mean delay of M sites is delay + delay growth × M to this power.",
  },
  minSites: { kind: sites, help: "The fewest sites that a search may choose, in all." },
  maxSites: { kind: sites, help: "The most sites that a search may choose, in all." },
  deadline: { kind: months, help: "The months allowed, from the start to the last patient." },
  deadlineDate: { kind: "date", help: "The last day for the last patient." },
  latePenalty: { kind: money, fallback: 0, help: "What each month past the deadline counts for." },
  confidence: { kind: QUANTITIES.probability, help: "How sure you must be of the deadline, such as 0.8 or 80%." },
  stopAt: {
    kind: STOP_AT,
    fallback: "target",
    help: "Whether recruitment and its costs stop with the last patient or run on to the deadline. In a study, only the search takes the second view.",
  },
  countryMix: {
    kind: ["given", "best"],
    fallback: "given",
    help: "Whether figures are for the Sites column, or for the best mix.",
  },
} as const satisfies Catalog;

export const READING = {
  dateOrder: { kind: DATE_ORDERS, help: "Whether the day, the month or the year comes first in dates that are text." },
  dateSystem: { kind: ["1900", "1904"], fallback: "1900", help: "The workbook's date system." },
  siteColumn: {
    kind: "text",
    help: "The log's column of sites: a heading, a number, none, or prefix for the first part of the subject's number.",
  },
  dateColumn: { kind: "text", help: "The log's column of dates: a heading or a number." },
  countColumn: { kind: "text", help: "The log's column of counts: a heading, a number, or none." },
  subjectColumn: { kind: "text", help: "The log's column of subjects, each of whom counts once, or none." },
  statusColumn: { kind: "text", help: "The log's one column that tells screen failures from patients, or none." },
  countryColumn: { kind: "text", help: "The log's column of countries, or none." },
  openedColumn: { kind: "text", help: "The log's column of the dates on which sites opened, or none." },
  listSiteColumn: { kind: "text", help: "The site list's column of sites." },
  listOpenedColumn: { kind: "text", help: "The site list's column of opening dates." },
  headingRow: { kind: sites, help: "The row of the log that has its headings." },
  layout: { kind: ["rows", "periods across", "sites across"], help: "How the log is laid out." },
  counts: {
    kind: ["new", "cumulative"],
    help: "Whether the log's counts are each period's new patients, or running totals.",
  },
  study: { kind: "text", help: "Which study to read from a log that holds several, or all." },
  strayDates: {
    kind: ["leave out", "keep"],
    fallback: "leave out",
    help: "What to do with a few dates that lie far from all the others.",
  },
} as const satisfies Catalog;

export const TIMETABLE = {
  patients: { kind: QUANTITIES.patients, help: "The number of patients that the trial must recruit, such as 600." },
  evaluablePatients: {
    kind: QUANTITIES.patients,
    help: "In place of patients: how many must complete follow-up. Enough more are enrolled to allow for dropout.",
  },
  startDate: { kind: "date", help: "The day on which work on the first sites begins. Months count from it." },
  firstSiteDate: {
    kind: "date",
    help: "In place of start date: the day on which the first site is expected to open. The start is worked back from it.",
  },
  rateCounts: {
    kind: ["enrolled", "screened"],
    fallback: "enrolled",
    help: "Whether Rate counts patients enrolled or people screened.",
  },
  followUp: { kind: STRETCH, fallback: 0, help: "The months for which each patient is followed." },
  closeOut: { kind: STRETCH, fallback: 0, help: "The months from the last visit to the end of the study." },
  dropout: {
    kind: share(0, 0.95, "15%"),
    fallback: 0,
    help: "The share of patients who leave before their follow-up ends.",
  },
  inflation: {
    kind: share(-0.5, 1, "3%"),
    fallback: 0,
    help: "Prices are those of the start's year, and step up by this each 1 January.",
  },
  currency: {
    kind: CURRENCIES,
    help: "The currency of every amount. A price that names another is refused: nothing is converted.",
  },
  valueOfAMonth: {
    kind: money,
    fallback: 0,
    help: "What finishing a month sooner is worth. It moves decisions, and is in no budget.",
  },
} as const satisfies Catalog;

/** The options of the functions that take rate, cv and delay as arguments, or a log. */
export const OPTIONS = {
  ...only(SITE_TRAITS, "delayDistribution", "siteUpkeep", "patientCost", "neverOpen", "siteCap"),
  ...PACE,
  ...DECISION,
  ...READING,
};

const COUNTRY_TRAITS = only(
  SITE_TRAITS,
  "rate",
  "cv",
  "delay",
  "delayCv",
  "delayDistribution",
  "delayGrowth",
  "siteCost",
  "siteUpkeep",
  "patientCost",
);
export const COUNTRY_OPTIONS = { ...COUNTRY_TRAITS, ...OPTIONS };
export const SETTINGS = {
  ...TIMETABLE,
  ...PACE,
  ...SITE_TRAITS,
  ...DECISION,
  asOf: { kind: "date", help: "With a log, the last day that counts. If left out, it is the last date in the log." },
  ...READING,
} as const satisfies Catalog;

const country = { kind: "text", help: "Any name.", synonyms: /^(countries|countryname|region)$/ } as const;
const SITE_NUMBERS = {
  minSites: {
    kind: sitesOrNone,
    help: "The fewest sites that a search may choose here.",
    synonyms: new RegExp(`^(min|minimum|fewest)${OF_SITES}$`),
  },
  maxSites: {
    kind: sitesOrNone,
    help: "The most sites that a search may choose here. 0 or blank leaves the row out of a search.",
    synonyms: new RegExp(`^((max|maximum|most|available)${OF_SITES}|sitesavailable)$`),
  },
  sites: {
    kind: sitesOrNone,
    help: "The sites in your own plan.",
    synonyms: new RegExp(`^(present|current|planned)?${OF_SITES}$`),
  },
} as const satisfies Catalog;

export const COUNTRY_COLUMNS = {
  country,
  ...COUNTRY_TRAITS,
  ...SITE_NUMBERS,
  // A table of countries has no cap on patients, so there this heading has always meant the most sites.
  maxSites: { ...SITE_NUMBERS.maxSites, synonyms: new RegExp(`${SITE_NUMBERS.maxSites.synonyms.source}|^sitecap$`) },
};

export const SITE_COLUMNS = {
  country,
  site: {
    kind: "text",
    help: "A name. Without Sites and Max sites, the row is one site that a search may take or leave.",
    synonyms: /^((site|cent(re|er))(name|id|number|no|code)|cent(re|er)|hospital|institution)$/,
  },
  ...SITE_NUMBERS,
  start: {
    kind: "start",
    help: "When work on these sites begins: a date, or months after the start date.",
    synonyms: /^(planned)?(start(up)?(date|month)|starts)$/,
  },
  ...SITE_TRAITS,
  minPatients: {
    kind: QUANTITIES.countOrShare,
    help: "The fewest patients from the country: a number, or a share of all.",
    synonyms: /^(min|minimum|fewest)(share|percent)?(of)?(patients|subjects|pts)$/,
  },
  maxPatients: {
    kind: QUANTITIES.countOrShare,
    help: "The most patients from the country: a number, or a share of all.",
    synonyms: /^((max|maximum|most)(share|percent)?(of)?(patients|subjects|pts)|countrycap)$/,
  },
} as const satisfies Catalog;

export const COST_COLUMNS = {
  item: {
    kind: "text",
    help: "What is paid for.",
    synonyms:
      /^((cost|line|budget)item|description|name|line|(task|service|activity|deliverable){1,2}(description|name)?)$/,
  },
  category: {
    kind: "text",
    help: "Any text. Totals are given by it.",
    synonyms: /^(cost|budget)?(category|group|type)$/,
  },
  per: { kind: DRIVERS, help: "What one unit is.", synonyms: /^((cost)?driver|unit(type)?|basis|unitofmeasure)$/ },
  price: {
    kind: money,
    help: "Of one unit, at the prices of the start's year.",
    synonyms: /^(unit(price|cost)|(price|cost)perunit|cost|fee|amount|rate)$/,
  },
  country: {
    ...country,
    help: "The line is for that country alone. For sites and patients, it replaces there the general line with the same Item.",
  },
  from: {
    kind: MILESTONES,
    help: "For a line per study or month: the milestone at which it falls due or begins. Blank is start.",
  },
  to: {
    kind: MILESTONES,
    help: "For a line per month or site month: the milestone at which it ends. Blank is end, or for sites last visit.",
    synonyms: /^until$/,
  },
  after: {
    kind: STRETCH,
    help: "Months by which the unit, or the beginning of its span, comes later. For a patient, the month of the visit.",
    synonyms: /^(monthsafter|aftermonths)$/,
  },
  every: {
    kind: STRETCH,
    help: "Months per unit of a span: 2 for a monitoring visit every other month.",
    synonyms: /^everymonths$/,
  },
  overhead: {
    kind: share(0, 2, "25%"),
    help: "A share added to the price.",
    synonyms: /^(overheads|markup|indirects?)$/,
  },
  paidAfter: { kind: monthsUpTo(60), help: "Months by which cash follows the cost.", synonyms: /^payment(lag|delay)$/ },
  holdback: {
    kind: share(0, 1, "10%"),
    help: "The share that is not paid until the study ends.",
    synonyms: /^(withheld|withholding|heldback)$/,
  },
} as const satisfies Catalog;

export const CALENDAR_COLUMNS = {
  from: { kind: "date", help: "The first day.", synonyms: /^(start|begin|from)(s|date)?$/ },
  to: { kind: "date", help: "The last day, which counts in full.", synonyms: /^(end|until|to)(s|date)?$/ },
  pace: {
    kind: share(0, 5, "50%"),
    help: "The share of the usual pace. 0 is a hold. Rows that overlap multiply.",
    synonyms: /^(pace)?factor$/,
  },
  country: { ...country, help: "Blank for everywhere." },
  everyYear: {
    kind: ["yes", "no"],
    help: "Whether it comes again each later year.",
    synonyms: /^(yearly|annual(ly)?|repeats?|recurring)$/,
  },
} as const satisfies Catalog;
