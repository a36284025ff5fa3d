import { parentName } from '../../../runtime/core/logger-config.ts';
import type { ContextState, Edit, LoggerConfigState } from '../../../runtime/format/protocol.ts';

/** The way of one logger's events. */
export interface LoggerRoute {
  level: string;
  /** The name of the LoggerConfig that sets the level. */
  levelFrom: string;
  /** The LoggerConfigs that the events pass, nearest first. */
  steps: LoggerConfigState[];
  /** Those above where additivity ends the walk. */
  beyondCut: LoggerConfigState[];
  /** The appenders reached, each as often as it is attached on the way. */
  targets: string[];
  reachesPanel: boolean;
}

/** Answers questions about a context's configuration, by the same rules as the runtime. */
export class Hierarchy {
  readonly state: ContextState;
  readonly configs: ReadonlyMap<string, LoggerConfigState>;
  /** The names of the bridge appenders. */
  readonly bridges: readonly string[];
  readonly editedLoggers: ReadonlySet<string>;
  /** From the one that lets most through. ALL comes last but for OFF, since it is seldom wanted. */
  readonly levelNames: readonly string[];

  constructor(state: ContextState) {
    this.state = state;
    this.configs = new Map(state.configs.map((config) => [config.name, config]));
    this.bridges = state.appenders.filter(({ type }) => type === 'Bridge').map(({ name }) => name);
    this.editedLoggers = new Set(state.edits.map(([logger]) => logger));
    const rank = ([name, intLevel]: [string, number]): number => (name === 'ALL' ? 0.5 : intLevel);
    this.levelNames = state.levels.toSorted((a, b) => rank(b) - rank(a)).map(([name]) => name);
  }

  routeOf(logger: string): LoggerRoute {
    const chain: LoggerConfigState[] = [];
    for (let name = logger; ; name = parentName(name)) {
      const config = this.configs.get(name);
      if (config) chain.push(config);
      if (!name) break;
    }
    const setter = chain.find(({ level }) => level);
    const steps = chain.slice(0, chain.findIndex(({ additivity }) => !additivity) + 1 || chain.length);
    const targets = steps.flatMap(({ refs }) => refs.map(({ appender }) => appender));
    return {
      level: setter?.level ?? 'ERROR',
      levelFrom: setter?.name ?? '',
      steps,
      beyondCut: chain.slice(steps.length),
      targets,
      reachesPanel: targets.some((name) => this.bridges.includes(name)),
    };
  }

  /** When the first of this logger's edits ends, if any has an end. */
  endOf(logger: string, setting?: string): number | undefined {
    const ends = this.state.edits.flatMap(
      ([name, edited, , until]) => (name === logger && edited === (setting ?? edited) && until) || [],
    );
    return ends.length ? Math.min(...ends) : undefined;
  }

  /** The appenders that get each of this logger's events more than once. */
  repeatedTargets(logger: string): string[] {
    return [...new Set(this.routeOf(logger).targets.filter((name, index, all) => all.indexOf(name) < index))];
  }

  /** The edits that attach a bridge which the logger's events reach anyway. */
  needlessBridgeEdits(): Edit[] {
    return this.state.edits.filter(([logger, setting, isAttached]) =>
      this.repeatedTargets(logger).some(
        (name) => isAttached && setting === `appender:${name}` && this.bridges.includes(name),
      ),
    );
  }
}
