import { STANDARD_LEVELS } from '../../../runtime/event/level.ts';
import type { ContextState, LoggerConfigState } from '../../../runtime/format/protocol.ts';
import { displayName } from '../logger-names.ts';

/** The flags that a configuration file can give an expression, and those that make no difference to redaction. */
const [INLINE_FLAGS, IDLE_FLAGS] = [/[ims]/g, /[dgy]/g];

type Rule = NonNullable<ContextState['redact']>[number];

function ruleInFile(rule: Rule): string | { regex: string } {
  if (typeof rule === 'string') return rule;
  const [source, flags] = rule;
  const inline = flags.match(INLINE_FLAGS)?.join('');
  return { regex: inline ? `(?${inline})${source}` : source };
}

/** A file's expression gets the flag `u` only where it has a `\p{…}`. */
function lostFlags(rule: Rule): string[] {
  if (typeof rule === 'string') return [];
  const [source, flags] = rule;
  const lost = flags.replace(INLINE_FLAGS, '').replace(IDLE_FLAGS, '');
  return lost && !(lost === 'u' && /\\p\{/i.test(source)) ? [`the flag ${lost} of the redaction rule /${source}/`] : [];
}

/** What is in force and cannot be written, since the panel does not get its options or its code. */
function lacking({ filters, appenders, configs, redact }: ContextState): string[] {
  const at = (place: string, labels: string[]): string[] => labels.map((label) => `the filter ${label}, on ${place}`);
  return [
    ...(redact ? redact.flatMap(lostFlags) : ['the redaction rules, without which secrets are logged']),
    ...at('the whole context', filters),
    ...appenders.flatMap(({ name, filters }) => at(`the appender ${name}`, filters)),
    ...configs.flatMap(({ name, filters, refs }) => [
      ...at(`the logger ${displayName(name)}`, filters),
      ...refs.flatMap((ref) => at(`the way from ${displayName(name)} to ${ref.appender}`, ref.filters)),
    ]),
    ...appenders.filter(({ type }) => !type).map(({ name }) => `the type of your own appender ${name}`),
    `any options of the appenders (${appenders.map(({ name }) => name).join(', ')}), and any properties, lookups or untrack`,
  ];
}

const optionsOf = ({ level, additivity, includeLocation, refs }: LoggerConfigState): object => ({
  level,
  additivity: additivity ? undefined : false,
  includeLocation,
  appenders: refs.length
    ? refs.map((ref) => (ref.level ? { ref: ref.appender, level: ref.level } : ref.appender))
    : undefined,
});

/** The configuration in force as a file. A comment at its top lists what it lacks. */
export function copyConfiguration(state: ContextState): { text: string; lacks: string[] } {
  const { levels, appenders, configs, redact } = state;
  const custom = levels.filter(([name]) => !(name in STANDARD_LEVELS));
  const root = configs.find(({ name }) => !name);
  const file = {
    levels: custom.length ? Object.fromEntries(custom) : undefined,
    appenders: Object.fromEntries(appenders.map(({ name, type = name }) => [name, { type }])),
    root: root && optionsOf(root),
    loggers: Object.fromEntries(configs.filter(({ name }) => name).map((config) => [config.name, optionsOf(config)])),
    redact: redact?.length ? redact.map(ruleInFile) : undefined,
  };
  const lacks = lacking(state).map((item) => item.replace(/\s+/g, ' '));
  const comment = ['This copy lacks the following, which must be added by hand:', ...lacks.map((item) => `  ${item}`)];
  const head = comment.map((line) => `// ${line}\n`).join('');
  return { text: head + JSON.stringify(file, null, 2), lacks };
}
