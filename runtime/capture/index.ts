export { type ActivityOptions, captureActivity } from './activity/activity.ts';
export { captureConsole } from './console.ts';
export { captureDebug } from './debug.ts';
export { captureErrors } from './errors.ts';
export { captureLoglevel } from './loglevel.ts';
export { capturePino } from './pino.ts';
export { logPrintf } from './printf.ts';
