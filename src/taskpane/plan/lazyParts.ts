import { lazy } from "react";

// What the first screen can do without.

export const EditableGrid = lazy(() => import(/* webpackChunkName: "grid" */ "../grid/EditableGrid"));
export const Result = lazy(() => import(/* webpackChunkName: "result" */ "./result/Result"));
export const SideChart = lazy(() => import(/* webpackChunkName: "result" */ "./result/SideChart"));
