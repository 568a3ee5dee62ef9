// The study of docs/model.md, simulated patient by patient in the plainest way. It reads clean tables only.
// simulate([settings, sites, costs, calendar], runs, seed) returns the figures that the STUDY_ functions report.

const MONTH = 30.4375;
export const serialOf = (year, month, day) => Date.UTC(year, month - 1, day) / 864e5 + 25569;
const dateOf = (serial) => new Date((serial - 25569) * 864e5);
const sum = (xs) => xs.reduce((a, b) => a + b, 0);
const records = (table) =>
  table ? table.slice(1).map((row) => Object.fromEntries(table[0].map((h, k) => [h.toLowerCase(), row[k]]))) : [];

export function randomFrom(seed) {
  let [a, b, c, d] = [0x9e3779b9, 0x243f6a88, 0xb7e15162, seed];
  const uniform = () => {
    const t = (a + b + d) | 0;
    d = (d + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + t) | 0;
    return ((t >>> 0) + 0.5) / 2 ** 32;
  };
  for (let i = 0; i < 20; i++) uniform();
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const gamma = (shape) => {
    if (shape < 1) return gamma(shape + 1) * uniform() ** (1 / shape);
    for (const k = shape - 1 / 3; ;) {
      const x = normal(),
        v = (1 + x / Math.sqrt(9 * k)) ** 3;
      if (v > 0 && Math.log(uniform()) < (x * x) / 2 + k * (1 - v + Math.log(v))) return k * v;
    }
  };
  /** A draw with mean 1 and this cv. */
  const around1 = (cv, family = "gamma") => {
    if (!cv) return 1;
    if (family === "uniform") return 1 + Math.sqrt(3) * cv * (2 * uniform() - 1);
    if (family === "lognormal") return Math.exp(Math.sqrt(Math.log1p(cv * cv)) * normal()) / Math.sqrt(1 + cv * cv);
    if (family === "gamma") return gamma(cv ** -2) * cv * cv;
    throw new Error(`no ${family} delays here`);
  };
  return { uniform, normal, around1 };
}

/** The standard normal's quantile, by bisection on its power series. */
function normalQuantile(p) {
  const cdf = (x) => {
    let total = 0;
    for (let k = 1, term = x; Math.abs(term) > 1e-14; k += 2, term *= (x * x) / k) total += term;
    return 0.5 + (total * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI);
  };
  let [low, high] = [-6, 6];
  while (high - low > 1e-7) cdf((low + high) / 2) < p ? (low = (low + high) / 2) : (high = (low + high) / 2);
  return low;
}

export function readStudy([settings, sites, costs, calendar]) {
  const set = Object.fromEntries(settings);
  const start = set["start date"];
  const at = (serial) => (serial - start) / MONTH;
  const year = dateOf(start).getUTCFullYear();
  const rows = records(sites).map((row) => ({
    country: "",
    sites: 1,
    ...set,
    ...row,
    start: row.start > 1000 ? at(row.start) : row.start || 0,
  }));
  const countries = [...new Set(rows.map((row) => row.country))].map((name) => {
    const bound = (column, round) => {
      const given = rows.find((row) => row.country === name && row[column])?.[column];
      return given && (given < 1 ? round(Number((given * set.patients).toFixed(6))) : given);
    };
    return { name, least: bound("min patients", Math.ceil) || 0, most: bound("max patients", Math.floor) || Infinity };
  });
  const periods = records(calendar).flatMap((row) => {
    const shifted = (serial, years) =>
      ((d) => serialOf(d.getUTCFullYear() + years, d.getUTCMonth() + 1, d.getUTCDate()))(dateOf(serial));
    return Array.from({ length: row["every year"] === "yes" ? 25 : 1 }, (_, y) => ({
      ...row,
      from: at(shifted(row.from, y)),
      to: at(shifted(row.to, y) + 1),
    }));
  });
  const own = [
    ["Site cost", "site started"],
    ["Site upkeep", "site month"],
    ["Patient cost", "patient"],
  ]
    .filter(([item]) => rows.some((row) => row[item.toLowerCase()]))
    .map(([item, per]) => ({ item, per, to: "last patient", priceAt: (row) => row[item.toLowerCase()] || 0 }));
  const listed = records(costs).map((line, _, all) => ({
    ...line,
    priceAt: () => line.price,
    covers: (country) =>
      line.country
        ? line.country === country
        : !all.some((other) => other.item === line.item && other.country && other.country === country),
  }));
  return {
    set,
    rows,
    countries,
    periods,
    at,
    year,
    lines: [...listed, ...own],
    newYears: Array.from({ length: 40 }, (_, y) => at(serialOf(year + y + 1, 1, 1))),
    deadline: set["deadline date"] ? at(set["deadline date"] + 1) : set.deadline,
    horizon: set["give up after"] || 240,
  };
}

/** One trial: its sites, its patients in order, and the month in which recruitment ends. `z` is standard normal. */
export function recruit({ set, rows, countries, periods, horizon }, random, z) {
  const shared = (set["rate factor"] || 1) * Math.exp((set["rate uncertainty"] || 0) * z);
  const sites = rows.flatMap((row) =>
    Array.from({ length: row.sites }, () => {
      const mean = (row.delay || 0) + (row["delay growth"] || 0) * row.sites ** (set["growth power"] || 1);
      const opens = row.start + mean * random.around1(row["delay cv"], row["delay distribution"] || "gamma");
      const country = countries.findIndex(({ name }) => name === row.country);
      return {
        row,
        country,
        count: 0,
        opens: random.uniform() < (row["never open"] || 0) ? Infinity : opens,
        rate: shared * row.rate * random.around1(row.cv),
      };
    }),
  );
  const decay = -Math.log(set["pace after a year"] || 1) / Math.log(4);
  const pace = ({ opens, row }, t) => {
    if (t <= opens) return 0;
    let value = Math.min((t - opens) / (set["ramp up"] || 1e-300), 1) * (decay ? (1 + (t - opens) / 4) ** -decay : 1);
    for (const p of periods) if (p.from <= t && t < p.to && (!p.country || p.country === row.country)) value *= p.pace;
    return value;
  };
  // Thinning: candidates come at the highest pace possible, and each is kept with its site's share of that.
  const top = periods.reduce(
    (most, p, i) =>
      periods.findIndex((q) => q.pace === p.pace && q.country === p.country) === i ? most * Math.max(p.pace, 1) : most,
    1,
  );
  let total = 0;
  const cumulative = sites.map((site) => (total += site.rate));
  const counts = countries.map(() => 0);
  const patients = [];
  let reserved = sum(countries.map(({ least }) => least));
  for (let t = 0; (t -= Math.log(random.uniform()) / (top * total)) < horizon;) {
    let [low, high] = [0, sites.length - 1];
    for (const pick = random.uniform() * total; low < high;)
      cumulative[(low + high) >> 1] < pick ? (low = ((low + high) >> 1) + 1) : (high = (low + high) >> 1);
    const site = sites[low],
      { least, most } = countries[site.country],
      count = counts[site.country];
    if (random.uniform() * top >= pace(site, t) || site.count >= (site.row["site cap"] || Infinity) || count >= most)
      continue;
    if (count < least) reserved--;
    else if (patients.length + reserved >= set.patients) continue;
    (site.count++, counts[site.country]++);
    if (patients.push({ site, time: t }) === set.patients) return { sites, patients, counts, end: t, full: true };
  }
  return { sites, patients, counts, end: horizon, full: false };
}

/** Calls `book(line, time, units, price)` for all that the trial pays for. */
function spend({ set, rows, countries, lines }, { sites, patients, end }, random, book) {
  const followUp = set["follow up"] || 0;
  const opened = sites.filter((site) => site.opens < end);
  const milestone = {
    start: 0,
    "first site": Math.min(end, ...opened.map((site) => site.opens)),
    "first patient": patients[0]?.time ?? end,
    "last patient": end,
    "last visit": end + followUp,
    end: end + followUp + (set["close out"] || 0),
  };
  const staying = (months) => (followUp ? (1 - (set.dropout || 0)) ** Math.min(months / followUp, 1) : 1);
  lines.forEach((line, k) => {
    const after = line.after || 0;
    const once = (row, time, units = 1) =>
      (line.covers?.(row?.country) ?? true) && book(k, time + after, units, line.priceAt(row), milestone.end);
    // A span is booked at evenly spaced moments with a random offset, which is right on average.
    const span = (row, from, to, weight = () => 1) => {
      const steps = Math.ceil((to - from) / 2),
        step = (to - from) / steps,
        offset = random.uniform();
      for (let i = 0; i < steps; i++)
        once(row, from + (i + offset) * step - after, (step * weight((i + offset) * step)) / (line.every || 1));
    };
    const failures = ({ row }) => (row["screen failure"] || 0) / (1 - (row["screen failure"] || 0));
    ({
      study: () => once({ country: line.country }, milestone[line.from || "start"]),
      month: () =>
        span({ country: line.country }, milestone[line.from || "start"] + after, milestone[line.to || "end"]),
      country: () =>
        countries.forEach(({ name }) => {
          const first = Math.min(
            ...rows.filter((row) => row.country === name && row.sites > 0).map((row) => row.start),
          );
          if (first < end) once({ country: name }, first);
        }),
      "site started": () => sites.forEach(({ row }) => row.start < end && once(row, row.start)),
      "site opened": () => opened.forEach(({ row, opens }) => once(row, opens)),
      "site month": () =>
        opened.forEach(({ row, opens }) => span(row, opens + after, milestone[line.to || "last visit"])),
      "site closed": () => opened.forEach(({ row }) => once(row, milestone["last visit"])),
      screened: () => patients.forEach(({ site, time }) => once(site.row, time, 1 + failures(site))),
      "screen failure": () => patients.forEach(({ site, time }) => once(site.row, time, failures(site))),
      patient: () => patients.forEach(({ site, time }) => once(site.row, time, staying(after))),
      "patient month": () =>
        patients.forEach(({ site, time }) => span(site.row, time + after, time + followUp, (m) => staying(after + m))),
    })[line.per]();
  });
}

export function simulate(tables, runs, seed = 1) {
  const study = readStudy(tables);
  const { set, countries, lines, newYears, deadline } = study;
  const random = randomFrom(seed);
  const zeros = (list) => list.map(() => 0);
  const yearOf = (time) => {
    let y = 0;
    while (time >= newYears[y]) y++;
    return y;
  };
  const prices = newYears.map((_, y) => (1 + (set.inflation || 0)) ** y);
  const mean = {
    full: 0,
    onTime: 0,
    late: 0,
    first: 0,
    opened: 0,
    patients: zeros(countries),
    units: zeros(lines),
    cost: zeros(lines),
    inYear: zeros(newYears),
    costInYear: zeros(newYears),
    cashInYear: zeros(newYears),
  };
  const [times, totals] = [[], []];
  for (let run = 0; run < runs; run++) {
    const trial = recruit(study, random, set["rate uncertainty"] ? normalQuantile((run + random.uniform()) / runs) : 0);
    let total = 0;
    spend(study, trial, random, (k, time, units, price, end) => {
      const { overhead = 0, holdback = 0, "paid after": lag = 0 } = lines[k];
      const y = yearOf(time),
        cost = units * price * (1 + +overhead) * prices[y],
        due = time + +lag;
      total += cost;
      mean.units[k] += units / runs;
      mean.cost[k] += cost / runs;
      mean.costInYear[y] += cost / runs;
      mean.cashInYear[lag ? yearOf(due) : y] += ((1 - holdback) * cost) / runs;
      if (holdback) mean.cashInYear[yearOf(Math.max(due, end))] += (holdback * cost) / runs;
    });
    (times.push(trial.end), totals.push(total));
    mean.full += trial.full / runs;
    mean.onTime += (trial.full && trial.end <= deadline) / runs;
    mean.late += (Math.max(trial.end - deadline, 0) || 0) / runs;
    mean.first += (trial.patients[0]?.time ?? trial.end) / runs;
    mean.opened += trial.sites.filter((site) => site.opens < trial.end).length / runs;
    trial.counts.forEach((count, c) => (mean.patients[c] += count / runs));
    trial.patients.forEach(({ time }) => (mean.inYear[yearOf(time)] += 1 / runs));
  }
  const quantiles = (xs) =>
    (
      (sorted) => (p) =>
        sorted[Math.floor(p * runs)]
    )(Float64Array.from(xs).sort());
  const [time, cost] = [sum(times) / runs, sum(totals) / runs];
  const objective = cost + (set["value of a month"] || 0) * time + (set["late penalty"] || 0) * mean.late;
  return { study, mean, time, cost, objective, timeAt: quantiles(times), costAt: quantiles(totals) };
}
