export const LIMITS = {
  patients: 100_000,
  sites: 10_000,
  cv: 3,
  countries: 100,
  siteRows: 2_000,
  costLines: 500,
  calendarRows: 500,
  studyMonths: 600,
  logRows: 250_000,
  monthsAhead: 240,
  spilledRows: 5_000,
} as const;
