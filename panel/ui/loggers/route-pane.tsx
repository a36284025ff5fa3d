import type { VNode } from 'preact';
import type { LoggerConfigState, RefState } from '../../../runtime/format/protocol.ts';

import { shortTime } from '../../engine/format.ts';
import { displayName } from '../../engine/logger-names.ts';
import type { Hierarchy } from '../../engine/session/hierarchy.ts';

import { Button, Checkbox, IconButton } from '../controls.tsx';
import { Icon } from '../icon.tsx';
import { usePanel } from '../use-panel.ts';
import { SilentCalls } from './silent-calls.tsx';

function describeRef({ appender, level, filters }: RefState, { state }: Hierarchy): string {
  const own = state.appenders.find(({ name }) => name === appender)?.filters ?? [];
  const conditions = [...filters, ...(level ? [`${level} and above`] : []), ...own];
  return conditions.length ? `${appender} (${conditions.join('; ')})` : appender;
}

function Step({
  config,
  hierarchy,
  isCut,
}: {
  config: LoggerConfigState;
  hierarchy: Hierarchy;
  isCut?: boolean;
}): VNode {
  const { name, filters, refs, additivity } = config;
  return (
    <li class={isCut ? 'muted beyond' : ''}>
      <b>{displayName(name)}</b>
      {isCut && ' (not reached)'}
      {filters.length > 0 && ` filters by ${filters.join('; ')}, then`}
      {refs.length ? ` → ${refs.map((ref) => describeRef(ref, hierarchy)).join(', ')}` : ' has no appender'}
      {!additivity && !isCut && name && <div class="cut">Additivity is off, so events stop here.</div>}
    </li>
  );
}

function Route({ logger, hierarchy }: { logger: string; hierarchy: Hierarchy }): VNode {
  const { loggers } = usePanel();
  const { level, levelFrom, steps, beyondCut, targets, reachesPanel } = hierarchy.routeOf(logger);
  const { filters, appenders } = hierarchy.state;
  const isReadOnly = loggers.isReadOnly.value;
  const end = hierarchy.endOf(levelFrom, 'level');
  const [bridge] = hierarchy.bridges;
  const repeated = hierarchy.repeatedTargets(logger);
  const whenOff = `none, because the level is OFF${filters.length ? ', unless a context-wide filter accepts an event' : ''}`;
  const output = level === 'OFF' ? whenOff : targets.join(', ') || 'none';
  const attached = hierarchy.configs.get(logger)?.refs.map(({ appender }) => appender) ?? [];
  return (
    <>
      {!reachesPanel && bridge !== undefined && !isReadOnly && (
        <p class="notice warn dismissable">
          Its events do not reach this panel.
          <Button onClick={() => loggers.edits.set(logger, `appender:${bridge}`, true)}>Attach the bridge</Button>
        </p>
      )}
      {repeated.length > 0 && level !== 'OFF' && (
        <p class="notice warn">
          Each event reaches {repeated.join(' and ')} more than once. Detach it in one place, or turn additivity off.
        </p>
      )}
      <dl class="fields">
        {filters.length > 0 && (
          <>
            <dt>Filters</dt>
            <dd>{filters.join('; ')}. These are context-wide, and can overrule the level.</dd>
          </>
        )}
        <dt>Level</dt>
        <dd>
          <b>{level}</b>, {levelFrom === logger ? 'set here' : `inherited from ${displayName(levelFrom)}`}
          {end && `, until ${shortTime(end)}`}
        </dd>
        <SilentCalls logger={logger} hierarchy={hierarchy} />
        <dt>Route</dt>
        <dd>
          <ol>
            {[...steps, ...beyondCut].map((config, index) => (
              <Step key={config.name} config={config} hierarchy={hierarchy} isCut={index >= steps.length} />
            ))}
          </ol>
        </dd>
        <dt>Output</dt>
        <dd>{output}</dd>
        <dt>Attach here</dt>
        <dd class="group wrap">
          {appenders.map(({ name, type }) => (
            <Checkbox
              key={name}
              disabled={isReadOnly}
              title={type && `${type} appender`}
              checked={loggers.edits.valueOf(logger, `appender:${name}`, attached.includes(name))}
              onChange={(checked) => loggers.edits.set(logger, `appender:${name}`, checked)}
            >
              {name}
            </Checkbox>
          ))}
        </dd>
      </dl>
    </>
  );
}

/** Why the selected logger's events show or do not: in the app's configuration, and in this view. */
export function RoutePane({ logger }: { logger: string }): VNode {
  const { loggers, stream, layout } = usePanel();
  const { filters } = stream;
  const hierarchy = loggers.hierarchy.value;
  const viewOnly = 'Changes this view only. The app logs as before.';
  return (
    <>
      <div class="bar single">
        <b class="title grow">{displayName(logger)}</b>
        {hierarchy?.editedLoggers.has(logger) && !loggers.isReadOnly.value && (
          <IconButton icon="revert" label="Revert to the app's value" onClick={() => loggers.revert(logger)} />
        )}
        <IconButton icon="close" label="Close the route" onClick={() => layout.closeRight()} />
      </div>
      <div class="pane-body route" tabIndex={-1} data-takes-keys>
        {hierarchy && <Route logger={logger} hierarchy={hierarchy} />}
        <div class="bar in-view">
          <span class="muted">In this view:</span>
          <Button
            title={viewOnly}
            pressed={filters.focused.value === logger}
            onClick={() => filters.toggleFocus(logger)}
          >
            <Icon name="focus" /> Focus
          </Button>
          <Button
            title={viewOnly}
            pressed={filters.hidden.value.includes(logger)}
            onClick={() => filters.toggleHidden(logger)}
          >
            <Icon name="hide" /> Hide
          </Button>
        </div>
      </div>
    </>
  );
}
