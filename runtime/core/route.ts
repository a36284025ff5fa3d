import { type CopyCall, copyCall } from '../event/call.ts';
import type { HeldEvent } from '../event/held-event.ts';
import { ALL, ERROR, INFO } from '../event/level.ts';
import type { Untrack } from '../host/frameworks.ts';
import type { Redactor } from '../values/redact.ts';
import { type BoundFilter, type LoggerConfig, parentName } from './logger-config.ts';

/** What a call needs of the configuration as a whole. */
export interface Rules {
  readonly levels: ReadonlyMap<string, number>;
  /** The context-wide ones. */
  readonly filters: readonly BoundFilter[];
  readonly redactor: Redactor | undefined;
  readonly untrack: Untrack | undefined;
  /** Present while the events of INFO and above are held for a first configuration. */
  hold?: ((event: HeldEvent) => void) | undefined;
}

/** All that a call needs to know, worked out when the configuration changes. */
export interface Route {
  /** That of the nearest LoggerConfig. */
  readonly name: string;
  readonly configuration: Rules;
  /** The number of the effective level. */
  readonly threshold: number;
  /** Nothing can come of a call whose level has a higher number. */
  readonly gate: number;
  /** The LoggerConfigs that an event passes, nearest first, up to where additivity ends the walk. */
  readonly path: readonly LoggerConfig[];
  /** As configured here or above. Where it is absent, the layouts on the path decide. */
  readonly includeLocation: boolean | undefined;
  readonly needsLocation: boolean;
  /** How a call's values are copied: in the usual way, unless a layout on the path has its own. */
  readonly copyCall: CopyCall;
}

/** The largest number that engines compare without boxing it. */
const MAX_GATE = 2 ** 30 - 1;

/** Returns a function that gives the route of a name. Names under one LoggerConfig share one Route. */
export function createRouter(
  configuration: Rules,
  configs: ReadonlyMap<string, LoggerConfig>,
): (name: string) => Route {
  const routes = new Map<string, Route>();
  return function routeOf(name: string): Route {
    while (name && !configs.has(name)) name = parentName(name);
    let route = routes.get(name);
    if (!route) {
      const config = configs.get(name) as LoggerConfig;
      const parent = name ? routeOf(parentName(name)) : undefined;
      const path = parent && config.additivity ? [config, ...parent.path] : [config];
      const includeLocation = config.includeLocation ?? parent?.includeLocation;
      const threshold = configuration.levels.get(config.level as string) ?? parent?.threshold ?? ERROR;
      const layouts = path.flatMap(({ refs }) => refs.map((ref) => ref.control.appender.layout));
      route = {
        name,
        configuration,
        threshold,
        gate: Math.min(
          MAX_GATE,
          configuration.filters.length ? ALL : Math.max(threshold, configuration.hold ? INFO : 0),
        ),
        path,
        includeLocation,
        needsLocation: includeLocation ?? layouts.some((layout) => layout?.needsLocation),
        copyCall: layouts.find((layout) => layout?.copyCall)?.copyCall ?? copyCall,
      };
      routes.set(name, route);
    }
    return route;
  };
}
