// What headings and values suggest. A heading is matched as its bare letters and digits, with anything in brackets.
// The codes are those of CDISC's SDTM and ADaM, REDCap, Castor, secuTrial (mnp…), OpenClinica and Rave.

const ID = "(id|no|num|nr|number|code|identifier|key|oid|label)";
const ENROLLED = "(enrol+(ed|ments?)?|recruit(ed|ment|s)|included|inclusions?|accru(ed|als?))";
const PLACE =
  "(study|trial|recruiting|enrolling|investigational|clinical)?(site|cent(re|er|ro)|zentrum|ctr|hospital|hosp|clinic|institut(e|ion))";

/** In order of preference. */
export const SITE = [
  new RegExp(`^${PLACE}(${ID}|abbreviation)?$|dataaccessgroup|^(redcap)?dag$|^mnpctr(id|no)$`),
  new RegExp(`^${PLACE}name$|^mnpctrname$`),
  new RegExp(`^(location|investigator|inv|pi)(${ID}|name?)?$`),
];
export const SUBJECT = [
  new RegExp(
    `^(u?subj|(unique|study)?subject|patient|participant|pat|pt|person|case)(${ID}|name)?(forthestudy)?$|^mnp(psd|aid|pid)$|^(pid|ssid)$`,
  ),
  new RegExp(`^(record|study|screen(ing)?|scrn?)${ID}$|^(id|record)$`),
  new RegExp(`^(rand(om(i[sz]ation)?)?|enrol+ment)${ID}$`),
];
export const COUNTRY = /^(site)?(country|land|pays|pais)(code|name|iso)?$/;
export const STUDY = new RegExp(`^(study|trial|protocol|project)(${ID}|name)?$`);
export const STATUS =
  /status|disposition|outcome|state$|^(act)?arm(cd|nrs)?$|event|visit|folder|stage|decod$|dsterm|milestone|transaction|result/;
/** Columns that sort patients, and so are no site however few their values. */
export const NOT_A_SITE =
  /^(patient|subj|participant|usubj|arm|sex|gender|age|cum|total|treat|trt|group|alloc|rand|cohort|strat|race|dose|drug|diagnos|type|comment|note|year|initials)/;

export const PLANNED = /plan|target|expect|project(ed|ion)|forecast|goal|budget|estimat|due|next|schedul/;
export const OPENED =
  /activ|opened|opening|^(site|date)?opens?(date|dt)?$|initiat|siv|greenlight|readytoenrol|firstsiteopen/;
export const STARTED = /^(site|date|dateof|planned|actual)?(started|start|startup|selected|selection)(date|dt|on)?$/;
export const CLOSED = /clos(e|ing|ure)|deactiv|inactiv/;

/** Dates that a log may carry, and that cannot be the day of enrolment. */
export const OTHER_DATE =
  /birth|brth|dob|death|dth|withdr|discon|clos|updat|modif|edit|export|extract|complet|follow|last|first(pat|subj|part|rand|enrol|screen)|^[fl][ps](i|fv|r)|endtc|e[no]dt|eo[st]|endof|fail|unblind|onset|diagnos/;
/** What a date's heading says it is, from the surest day of enrolment to the least. Any other comes before the last. */
export const DATES = [
  /rand/,
  new RegExp(`${ENROLLED}|enrl|regist|entry`),
  /^rfstdtc|referencestart/,
  /rfxstdtc|trtsdt|firstdose|baseline/,
  /screen|scr|consent|icf|rfic|dmdtc|creat/,
];
export const DATE_WORD =
  /^(date|month|period|week|quarter)|(date|datetime|dt|dtc|dtm|dat|datum|month|period|week|day|edon|edat|timestamp)$/;

/** In order of preference. */
export const COUNT = [
  /randomi[sz]|^rands?$/,
  new RegExp(ENROLLED),
  /^(n|count|number|actuals?|(n|no|num|number|new|total|actual|monthly|weekly)?(of)?(patients|subjects|participants|pts).*|(patient|subject|participant)count)$/,
];
export const CUMULATIVE = /cum|running|todate|sofar/;
export const NOT_A_COUNT =
  /screen|fail|withdr|discon|drop|complet|consent|sites|rate|percent|remain|year|age$|arm$|^yr$/;
/** As "Randomization #" and "Patient no." are, and "# randomised" is not. */
export const IDENTIFIER = /\w.*(#|(\b|_)(no|nr|num|number|id|code)\.?)\s*$/i;

export const ENROLLED_FLAG = new RegExp(
  `^(is|was)?(patient|subject)?(rand(omi[sz](ed|ation))?|${ENROLLED}|enrl|itt)(population)?(yn|fl|flag|status|done)?$`,
);
export const ELIGIBLE_FLAG = /^(is)?(eligible|eligibility|ieyn)(yn|met)?$/;
export const FAILED_FLAG = /^(is)?(scr(ee)?n(ing)?fail(ed|ure)?|sf)(yn|fl|flag)?$/;
export const YES = /^(y|yes|true|1|x|ja?|oui|si|checked)$/i;
export const NO = /^(n|no|false|0|nein|non|unchecked)$/i;

/** Values that are plain in any column, and those that are so only in a column of status. */
export const FAILED =
  /scr(ee)?n(ing|ed)?[ _-]*(fail|out)|fail(ed|ure)?[ _-](at |in )?screen|no[nt][ _-]*(randomi|enrol|included)|^not ?ass(i?gn|igned)$/i;
export const WEAKLY_FAILED = /^(sf|failed|failure|ineligible|not eligible|excluded|declined|refused|rejected)$/i;
export const SCREENING =
  /^(in[ _]|re-?|pre-?)?screen(ing|ed)?([ _(-]|$)|^(informed )?consent(ed)?( obtained| signed)?$|^(pending|eligible|run-in|awaiting rand\w*)$/i;
export const ENROLMENT_EVENT = /^(randomi[sz]|enrol)/i;
/** Of someone with no day of enrolment, these too say that there will be none. */
export const LEFT = /withdr|discontin|terminat|^(lost|died|dead|deceased|drop)/i;
/** A visit's name without its number: "V1 Screening", "02 - Randomisation", "Day -14 (Screening)". */
export const eventName = (text: string): string =>
  text.replace(
    /^(?:(?:v|vis|visit|d|day|w|wk|week)?[ _]?-?\d+[a-z]?\b[\s_:.,/()–-]*|(?:v|visit)?\d+_)+(?=\p{L}{4})/iu,
    "",
  );
export const ARM = /placebo|control|^(active|drug|treatment|arm \w|[mf]|(fe)?male)$/i;
export const TOTAL_NAME =
  /(^|\s|^sub-?)totals?:?$|^(all|all (sites|cent(re|er)s|countries)|overall|gesamt|insgesamt|total[et]|totaal|sum)$/i;

export const isKnownHeading = (key: string): boolean =>
  key !== "" &&
  [...SITE, ...SUBJECT, ...COUNT, COUNTRY, DATE_WORD, OPENED, /^(screen(ed|ing)|consent(ed)?|status|year)$/].some(
    (pattern) => pattern.test(key),
  );
