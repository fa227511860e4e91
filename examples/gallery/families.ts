import type { Family } from "./exhibit.js";
import { basic } from "./pages/basic.js";
import { charts } from "./pages/charts.js";
import { hierarchy } from "./pages/hierarchy.js";
import { lists } from "./pages/lists.js";
import { masterDetail } from "./pages/master-detail.js";
import { partial } from "./pages/partial.js";
import { templated } from "./pages/templated.js";
import { views } from "./pages/views.js";

export const FAMILIES: readonly Family[] = [basic, lists, views, masterDetail, templated, hierarchy, charts, partial];
