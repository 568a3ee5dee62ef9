// Running trials whose true future is known. It shares no code with the forecast.

/** A site's pace by its age, relative to its first day. Only `tiring` is among the forecast's own shapes. */
export const PACES = {
  steady: () => 1,
  tiring: (age) => (1 + age / 3) ** -0.4,
  fading: (age) => 0.35 + 0.65 * Math.exp(-age / 8),
};

/** Each site's opening and arrival times, in months, by thinning a Poisson process. */
export function simulateSites(random, { sites, rate, cv, delay, months, pace = PACES.steady }) {
  return Array.from({ length: sites }, (_, i) => {
    const site = {
      name: `Site ${i + 1}`,
      opens: delay * random.unitGamma(0.6),
      rate: rate * random.unitGamma(cv),
      times: [],
    };
    for (
      let age = random.exponential() / site.rate;
      site.opens + age < months;
      age += random.exponential() / site.rate
    ) {
      if (random.uniform() < pace(age)) site.times.push(site.opens + age);
    }
    return site;
  });
}

/** Sites whose rates jump about twice a year, by a third or so either way. The forecast has no jumps among its accounts. */
export function restlessSites(random, { sites, rate, cv, delay, months, pace = PACES.steady }) {
  return Array.from({ length: sites }, (_, i) => {
    const [opens, times] = [delay * random.unitGamma(0.6), []];
    for (let [from, own] = [0, rate * random.unitGamma(cv)]; opens + from < months; own *= random.unitGamma(0.35)) {
      const to = Math.min(from + 6 * random.exponential(), months - opens + 1e-9);
      for (let age = from + random.exponential() / own; age < to; age += random.exponential() / own)
        if (random.uniform() < pace(age)) times.push(opens + age);
      from = to;
    }
    return { name: `Site ${i + 1}`, opens, times };
  });
}

const FIRST_DAY = 45000;
export const dayAt = (months) => FIRST_DAY + Math.floor(months * 30.4375);

/** The log and the site list as ranges, and the last day of the log. */
export function rangesAt(sites, months) {
  const asOf = dayAt(months);
  const rows = sites
    .flatMap(({ name, times }) => times.map((time) => [name, dayAt(time)]))
    .filter(([, day]) => day <= asOf);
  return {
    log: [["Site", "Date"], ...rows],
    list: [["Site", "Opened"], ...sites.map(({ name, opens }) => [name, dayAt(opens)])],
    asOf,
  };
}
