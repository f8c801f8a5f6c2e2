export { flatten, type Flattening, type PlanningData } from '../table/planning/flattening';
