export const COLOURS = {
  brand: "#107C41",
  ink: "#242424",
  muted: "#616161",
  rule: "#C7C7C7",
  blue: "#0F6CBD",
  orange: "#C4570B",
  purple: "#7A43B6",
  highlight: "#FFF1B8",
};

export interface Style {
  size?: number;
  bold?: boolean;
  colour?: string;
  fill?: string;
  align?: "Left" | "Right" | "Center";
  wrap?: boolean;
  /** Keeps text clear of a number on its left. */
  indent?: 1;
  /** The colour of a thin line under the cell. */
  underline?: string;
}

const heading: Style = { bold: true, colour: "#FFFFFF", fill: COLOURS.brand, wrap: true };

/** Blue on a tint is how finance models mark the cells that may be changed. */
const input: Style = { colour: "#0000CC", fill: "#EAF3FC", underline: COLOURS.rule };

export const STYLES = {
  title: { size: 16, bold: true, colour: COLOURS.brand },
  lead: { size: 12, bold: true, wrap: true },
  note: { colour: COLOURS.muted, wrap: true },
  alert: { bold: true, colour: COLOURS.orange, wrap: true },
  caution: { colour: COLOURS.orange, wrap: true },
  aside: { size: 10, colour: COLOURS.muted, align: "Left", indent: 1 },
  section: { size: 12, bold: true, colour: COLOURS.brand },
  small: { size: 10, colour: COLOURS.muted, wrap: true },
  remark: { size: 10, colour: COLOURS.muted, align: "Left", indent: 1, wrap: true, underline: "#EBEBEB" },
  heading: { ...heading, align: "Left" },
  remarkHeading: { ...heading, align: "Left", indent: 1 },
  column: { ...heading, align: "Right" },
  label: { align: "Left", underline: "#EBEBEB" },
  figure: { align: "Right", underline: "#EBEBEB" },
  key: { align: "Right", bold: true, fill: COLOURS.highlight, underline: "#EBEBEB" },
  totalLabel: { align: "Left", bold: true, underline: COLOURS.ink },
  total: { align: "Right", bold: true, underline: COLOURS.ink },
  input: { ...input, align: "Right" },
  textInput: { ...input, align: "Left", indent: 1 },
  number: { align: "Right" },
  text: { align: "Left" },
  /** A name of the user's, which may be of any length. */
  name: { align: "Left", wrap: true },
  indented: { align: "Left", indent: 1 },
} satisfies Record<string, Style>;

export type StyleName = keyof typeof STYLES;

export const FORMATS = {
  whole: "#,##0",
  year: "0",
  tenths: "#,##0.0",
  hundredths: "#,##0.00",
  exact: "General",
  percent: "0%",
  finePercent: "0.0%",
  date: "d mmm yyyy",
  month: "mmm yyyy",
  signedTenths: "+0.0;-0.0;0.0",
};

export const isDateFormat = (format?: string): boolean => format === FORMATS.date || format === FORMATS.month;

const SYMBOLS: Record<string, string> = { USD: "$", EUR: "€", GBP: "£", JPY: "¥", INR: "₹" };

export const symbolOf = (currency: string): string => SYMBOLS[currency] ?? `${currency} `;

export const moneyFormat = (currency: string, digits = "#,##0"): string => `"${symbolOf(currency)}"${digits}`;

/** A unit price. A small one shows its cents, or units × price would not seem to give the total. */
export const priceFormat = (currency: string): string =>
  `[<100]${moneyFormat(currency, "0.00")};${moneyFormat(currency)}`;

/** An amount that shows as a dash when it rounds to nothing. */
export const dashedFormat = (format: string): string => `[>=0.5]${format};[<=-0.5]-${format};"–"`;
