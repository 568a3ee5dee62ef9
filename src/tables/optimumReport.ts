import { choiceIgnoringDelay, paperOptimum } from "../model/search/oneGroup/comparisons";
import { CostCurve } from "../model/search/oneGroup/costCurve";
import { hasSingleMinimum, nearOptimalRange } from "../model/search/oneGroup/curveShape";
import { optimumOf } from "../model/search/oneGroup/optimum";
import {
  curvatureTest,
  paperProblem,
  relaxedOptimum,
  relaxedOptimumIgnoringDelay,
  sensitivities,
} from "../model/search/oneGroup/relaxedOptimum";
import { lastOpening } from "../model/delay/lastOpening";
import { cohortOf } from "../model/process";
import type { Study } from "../model/study";
import { reportOf, type Table } from "./table";

export function optimumReport(study: Study): Table {
  const curve = new CostCurve(study);
  const optimum = optimumOf(curve);
  const group = cohortOf(study.groups[0], optimum.sites);
  const near = nearOptimalRange(curve, optimum);
  const blind = choiceIgnoringDelay(curve);
  const paper = paperOptimum(study);
  const problem = paperProblem(study);
  const sensitivity = problem && sensitivities(problem);
  return reportOf({
    "Optimal sites": optimum.sites,
    "Expected time": optimum.time,
    "Expected cost": optimum.cost,
    "Mean delay": group.delay.mean,
    "Last site opens": lastOpening(group),
    "Near-optimal from": near.from,
    "Near-optimal to": near.to,
    "Sites ignoring delay": blind?.sites,
    "Cost of ignoring delay": blind && blind.cost - optimum.cost,
    "Paper sites": paper?.sites,
    "Paper time": paper?.time,
    "Single minimum": hasSingleMinimum(curve),
    "Relaxed optimum": problem && relaxedOptimum(problem)?.sites,
    "Relaxed optimum ignoring delay": problem && relaxedOptimumIgnoringDelay(problem),
    "Sites per extra patient": sensitivity?.perPatient,
    "Sites per unit of cost ratio": sensitivity?.perCostRatio,
    "Curvature test": problem && curvatureTest(problem),
    "On-time probability": study.deadline === undefined ? undefined : curve.onTime(optimum.sites),
  });
}
