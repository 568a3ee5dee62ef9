import type { Mix } from "../study";
import { type Move, moved } from "./moves";

/** Scores closer than this, relatively, differ by rounding alone. */
const TIE = 1e-11;

/** A cost, raised by a hair for each site, so that of two equal costs the one with fewer sites wins. */
export const favouringFewer = (cost: number, sites: number): number => cost + 10 * TIE * Math.abs(cost) * sites;

export const sitesAdded = (move: Move): number => move.reduce((total, { by }) => total + by, 0);

/** The moves that lower the score, best first. The first move must be the empty one. */
export function improving(moves: Move[], scores: number[]): Move[] {
  const bar = scores[0] - TIE * Math.abs(scores[0]);
  return [...moves.keys()]
    .filter((i) => scores[i] < bar)
    .sort((a, b) => scores[a] - scores[b])
    .map((i) => moves[i]);
}

/** Takes the best move for as long as there is one. An approximate score could lead in a circle, which ends it too. */
export function descend(start: Mix, bestMove: (mix: Mix) => Move | undefined): Mix {
  const seen = new Set<string>();
  for (let mix = start; ;) {
    seen.add(mix.join());
    const move = bestMove(mix);
    if (!move || seen.has(moved(mix, move).join())) return mix;
    mix = moved(mix, move);
  }
}
