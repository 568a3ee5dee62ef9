import { clamp, leastBy, sum } from "../../../numerics/sequences";
import { milestone, unlessLongerThan } from "../../../numerics/workMeter";
import { conflictIn, requireFeasible } from "../../feasibility";
import type { Mix, Study } from "../../study";
import { favouringFewer, improving } from "../descent";
import { allowedMoves, changes, mostSites, type Move, moved, resizes, smallestMix } from "../moves";
import { type Figures, Surrogate } from "./surrogate";

/** Swaps are tried among so many of the best additions and removals. */
const SWAPPED = 16;
/** A shortfall of 1 in the log odds of the deadline is charged these shares of the cost, in turn, times its square. */
const PENALTIES = [0.03, 0.3, 3, 100];
/** Trying the mix without each of its countries may take about two seconds. */
const COUNTRY_WORK = 1.5e7;

/** Finds good mixes on the surrogate model. */
export class SurrogateSearch {
  readonly surrogate: Surrogate;
  /** The log odds of the deadline that the surrogate must show. The full model may correct this. */
  target: number;
  private readonly isLimited: boolean;
  private penalty = 0;
  private scale = 1;
  /** Where a descent has found no move to take. Many end in the same place. */
  private readonly settled = new Set<string>();

  constructor(private readonly study: Study) {
    const { confidence } = study;
    this.surrogate = new Surrogate(study, smallestMix(study));
    this.target = confidence === undefined ? -Infinity : Math.log(confidence / (1 - confidence));
    this.isLimited =
      study.groups.some(({ siteCap }) => siteCap < Infinity) ||
      study.countries.some(({ minPatients, maxPatients }) => minPatients > 0 || maxPatients < Infinity);
  }

  /** Whether the caps, minimums and maximums can be met. With a fixed end, the target itself need not be. */
  allows(mix: Mix): boolean {
    return !this.isLimited || this.study.stopAt === "deadline" || conflictIn(this.study, mix) === undefined;
  }

  figuresOf(mix: Mix): Figures {
    const base = this.surrogate.mix;
    return this.surrogate.figures(
      mix.flatMap((sites, group) => (sites === base[group] ? [] : [{ group, by: sites - base[group] }])),
    );
  }

  /** A good mix, found from scratch. */
  find(): Mix {
    const starts = this.evenMixes();
    this.scale = Math.abs(Math.min(...starts.map((mix) => this.figuresOf(mix).cost))) || 1;
    this.penalty = PENALTIES[0];
    const best = leastBy(starts, (mix) => this.scoreOf(this.figuresOf(mix), sum(mix)));
    // A trial that is given up may be cheap, and hide a better one that fills. So the fullest start is tried too.
    const ends = [...new Set([best, starts[starts.length - 1]])].map((start, i) => {
      milestone("Looking for a good mix", 0.05 + 0.15 * i);
      return i === 0 ? this.descend(start) : (unlessLongerThan(COUNTRY_WORK, () => this.descend(start)) ?? best);
    });
    let mix = leastBy(ends, (end) => this.scoreOf(this.figuresOf(end), sum(end)));
    milestone("Trying other countries", 0.35);
    unlessLongerThan(COUNTRY_WORK, () => {
      for (const c of this.study.countries.length > 1 ? this.study.countries.keys() : [])
        mix = this.withOrWithout(mix, c);
    });
    return this.tighten(mix);
  }

  /** From a mix near the best, the cheapest that reaches the target. */
  tighten(start: Mix): Mix {
    let mix = start;
    for (const penalty of this.study.confidence === undefined ? [0] : PENALTIES) {
      this.penalty = penalty;
      mix = this.descend(mix, 1);
    }
    return mix;
  }

  /** The allowed mixes that are a site or two away: all single changes, and the most promising swaps. */
  neighbours(mix: Mix): Mix[] {
    this.surrogate.moveTo(mix);
    const moves = [...resizes(this.study, mix, 1), ...this.swapsOf([1, 2]), ...resizes(this.study, mix, 2)];
    return moves.map((move) => moved(mix, move)).filter((next) => this.allows(next));
  }

  /** The best mix with one site more or fewer. */
  stepped(mix: Mix, by: 1 | -1): Mix | undefined {
    this.surrogate.moveTo(mix);
    this.penalty = 0;
    // This finds where the trial fills, so that each move need only look there.
    this.surrogate.figures([]);
    const moves = allowedMoves(
      this.study,
      mix,
      changes(this.study, mix, [by]).map((change) => [change]),
    );
    const best = leastBy(moves, (move) => this.score(move));
    return best && this.score(best) < Infinity ? moved(mix, best) : undefined;
  }

  private scoreOf({ cost, odds }: Figures, sites: number): number {
    const shortfall = this.target > odds ? this.target - odds : 0;
    return favouringFewer(cost, sites) + this.penalty * this.scale * shortfall * shortfall;
  }

  private score(move: Move): number {
    const next = moved(this.surrogate.mix, move);
    return this.allows(next) ? this.scoreOf(this.surrogate.figures(move), sum(next)) : Infinity;
  }

  /** Allowed mixes of rising size, each as even over the groups as their bounds let it be. */
  private evenMixes(): Mix[] {
    const { study } = this;
    const mix = smallestMix(study);
    // A site goes first where a minimum lacks room, then to the group with the fewest, the fastest of them first.
    const order = [...mix.keys()].sort((a, b) => study.groups[b].rate - study.groups[a].rate);
    const room = study.countries.map((_, c) =>
      sum(study.groups.map(({ country, siteCap }, g) => (country === c && mix[g] ? mix[g] * siteCap : 0))),
    );
    const roomiest = [...order].sort(
      (a, b) => Math.min(study.groups[b].siteCap, study.patients) - Math.min(study.groups[a].siteCap, study.patients),
    );
    let total = sum(mix);
    const add = (g: number): boolean => {
      if (mix[g] >= mostSites(study.groups[g]) || total >= mostSites(study)) return false;
      mix[g]++;
      total++;
      return true;
    };
    const fill = (wanted: (c: number) => boolean): void => {
      for (const g of roomiest) {
        const { country, siteCap } = study.groups[g];
        while (wanted(country) && add(g)) room[country] += siteCap;
      }
    };
    const taken = (c: number): number => Math.min(room[c], study.countries[c].maxPatients);
    fill((c) => room[c] < study.countries[c].minPatients);
    fill((c) => room[c] < study.countries[c].maxPatients && sum(room.map((_, each) => taken(each))) < study.patients);
    if (study.stopAt === "target") requireFeasible(study, mix);

    // More sites than twice the patients are not worth starting from.
    const mixes = [[...mix]];
    for (let next = total * 1.4, grew = true; grew && total < 2 * study.patients + 10;) {
      grew = false;
      for (const g of order) {
        grew = add(g) || grew;
        if (total < next) continue;
        mixes.push([...mix]);
        next = total * 1.4;
      }
    }
    return [...mixes, mix];
  }

  /** Descends in strides that halve down to one site. Each round takes many improving moves, checking each again. */
  private descend(start: Mix, widest = Math.max(...start, 8) / 2): Mix {
    const { study, surrogate } = this;
    surrogate.moveTo(start);
    const takeBest = (moves: Move[]): boolean => {
      const better = improving(
        [[], ...moves],
        [[], ...moves].map((move) => this.score(move)),
      );
      let took = false;
      for (const move of better.slice(0, Math.ceil(better.length / 3))) {
        if (allowedMoves(study, surrogate.mix, [move]).length === 0) continue;
        if (improving([[], move], [this.score([]), this.score(move)]).length === 0) continue;
        surrogate.moveTo(moved(surrogate.mix, move));
        took = true;
      }
      return took;
    };
    for (let stride = 2 ** Math.floor(Math.log2(widest)); stride >= 1; stride /= 2) {
      const sizes = stride === 1 && study.confidence !== undefined ? [1, 2] : [stride];
      const seen = new Set<string>();
      // Rounding could lead in a circle.
      while (!seen.has(surrogate.mix.join())) {
        seen.add(surrogate.mix.join());
        const place = [this.penalty, this.target, stride, ...surrogate.mix].join();
        if (this.settled.has(place)) break;
        if (!takeBest(resizes(study, surrogate.mix, stride)) && !takeBest(this.swapsOf(sizes))) this.settled.add(place);
      }
    }
    return surrogate.mix;
  }

  /** Swaps among the best additions and removals. Each is judged by itself, even if the totals would not allow it alone. */
  private swapsOf(sizes: number[]): Move[] {
    const { study, surrogate } = this;
    const [adds, drops] = [sizes, sizes.map((size) => -size)].map((steps) => {
      const all = changes(study, surrogate.mix, steps);
      if (all.length <= SWAPPED) return all;
      const own = surrogate.figures([]);
      // At a binding deadline, a change is worth its cost less the going price of the odds that it brings.
      const figures = all.map((change) => surrogate.figures([change]));
      const binds = own.odds < this.target + 0.5;
      const rank = ({ cost, odds }: Figures): number =>
        binds && Math.abs(odds - own.odds) > 1e-9 ? (cost - own.cost) / Math.abs(odds - own.odds) : cost;
      return [...all.keys()]
        .sort((a, b) => rank(figures[a]) - rank(figures[b]))
        .slice(0, SWAPPED)
        .map((i) => all[i]);
    });
    const moves = drops.flatMap((drop) => adds.flatMap((add) => (add.group === drop.group ? [] : [[drop, add]])));
    return allowedMoves(study, surrogate.mix, moves);
  }

  /** A country's own cost is saved only with its last site, and repaid only by several, so it is also tried whole. */
  private withOrWithout(mix: Mix, country: number): Mix {
    const { study } = this;
    if (!study.budget?.lines.some(({ per }) => per === "country")) return mix;
    const isUsed = study.groups.some((group, g) => group.country === country && mix[g] > 0);
    const typical = Math.ceil(sum(mix) / mix.filter(Boolean).length);
    const move = study.groups.flatMap((group, g) => {
      const sites = isUsed ? group.minSites : clamp(typical, group.minSites, mostSites(group));
      return group.country === country && sites !== mix[g] ? [{ group: g, by: sites - mix[g] }] : [];
    });
    if (allowedMoves(study, mix, [move]).length === 0 || !this.allows(moved(mix, move))) return mix;
    return leastBy([mix, this.descend(moved(mix, move), 2)], (each) => this.scoreOf(this.figuresOf(each), sum(each)));
  }
}
