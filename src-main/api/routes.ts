import type { Api } from './api';
import { addChartRoutes } from './chart-routes';
import { addFocusRoutes } from './focusing/routes';
import { addHostRoutes } from './host-routes';
import { addJobRoutes } from './job-routes';
import { addProjectRoutes } from './project-routes';
import { addEstimateRoutes } from './results/estimate-routes';
import { addResultRoutes } from './results/routes';
import { addScattererRoutes } from './scatterer-routes';
import { addStackRoutes } from './stack/routes';
import { addStudyRoutes } from './study/routes';

/** Everything that the page can ask. */
export const ROUTE_GROUPS: ((api: Api) => void)[] = [
  addEstimateRoutes,
  addResultRoutes,
  addChartRoutes,
  addFocusRoutes,
  addHostRoutes,
  addJobRoutes,
  addProjectRoutes,
  addStudyRoutes,
  addScattererRoutes,
  addStackRoutes,
];
