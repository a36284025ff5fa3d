// @vitest-environment jsdom
import { createBirpc } from 'birpc';
import * as Comlink from 'comlink';
import * as preact from 'preact';
import * as React from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { expect, onTestFinished, test, vi } from 'vitest';
import * as Vue from 'vue';
import { captureConsole, jsonLayout, lazy, MapMessage, ThreadContext } from '../index.ts';
import { isolate, record, troubles } from '../testing/harness.ts';

isolate();

const CLIENTS = {
  Comlink: (postMessage) => Comlink.wrap({ postMessage, addEventListener() {}, removeEventListener() {} }),
  birpc: (post) => createBirpc({}, { post, on() {}, timeout: -1 }),
};

test.each(Object.keys(CLIENTS))('a client of %s is described, and sends nothing', async (name) => {
  const post = vi.fn();
  const api = CLIENTS[name](post);
  vi.spyOn(console, 'log').mockImplementation(() => {});
  const { context, log, events, messages } = record({ redact: ['token'] });
  onTestFinished(captureConsole({ context }));
  log.info('state {}', { api });
  log.info(api);
  log.info(api, 'first');
  log.info('%s', api);
  log.info(() => api);
  log.info(
    '{}',
    lazy(() => api),
  );
  log.info('{}', new Map([[api, [api]]]));
  log.info('{}', { token: api });
  log.error('failed', new Error('x', { cause: api }));
  log.info(new MapMessage({ api }));
  log.with(api).with({ api }).info('bound');
  console.log(api);
  ThreadContext.put('api', api);
  log.info('context');
  await new Promise((resolve) => setTimeout(resolve));
  expect(post).not.toHaveBeenCalled();
  expect(events).toHaveLength(13);
  expect(messages().slice(0, 2)).toEqual(['state {api: {proxy: "answers every key"}}', '{proxy: "answers every key"}']);
  expect(troubles()).toEqual([]);
});

/** Logs a value often enough for the one walk to take it too, and gives the message. */
function messageOf(value) {
  const { log, messages } = record({ appenders: { json: { append() {}, layout: jsonLayout() } } });
  for (const _ of [1, 2, 3]) log.info('{}', value);
  expect(new Set(messages()).size).toBe(1);
  return messages()[0];
}

test("React's elements and components log as their type and props", () => {
  const seen = {};
  const Price = React.memo(function Price() {});
  class Box extends React.Component {
    render() {
      seen.box = this;
      return null;
    }
  }
  function Parent() {
    React.useState('private state');
    const row = React.createElement('li', { id: 1 }, React.createElement(Price, { amount: 2 }));
    return React.createElement(Box, null, row);
  }
  flushSync(() => createRoot(document.createElement('div')).render(React.createElement(Parent)));
  const props = '{children: {type: "li", props: {id: 1, children: {type: "Price", props: {amount: 2}}}}}';
  expect(messageOf(seen.box.props)).toBe(props);
  expect(messageOf(seen.box)).toBe(`{type: "Box", props: ${props}}`);
});

test("Preact's nodes log as their type and props", () => {
  const Price = () => null;
  const row = preact.h('li', { id: 1 }, preact.h(Price, { amount: 2 }));
  preact.render(preact.h('ul', { title: 'private state' }, row), document.createElement('div'));
  expect(messageOf(row)).toBe('{type: "li", props: {id: 1, children: {type: "Price", props: {amount: 2}}}}');
});

test("Vue's nodes log as their type and props", () => {
  const Price = { name: 'Price', props: ['amount'], render: () => null };
  let row = null;
  function render() {
    row = Vue.h('li', { id: 1 }, [Vue.h(Price, { amount: 2 }, { default: () => 'slot' })]);
    return row;
  }
  Vue.createApp({ data: () => ({ note: 'private state' }), render }).mount(document.createElement('div'));
  expect(messageOf(row)).toBe('{type: "li", props: {id: 1, children: [{type: "Price", props: {amount: 2}}]}}');
});

test('data that only has a type and props keeps its other fields', () => {
  const block = { type: 'image', props: {}, id: 1 };
  for (const value of [block, Object.assign(Object.create(null), block)])
    expect(messageOf(value)).toBe('{type: "image", props: {}, id: 1}');
  expect(messageOf({ props: {}, setState() {} })).toBe('{props: {}, setState: [function setState]}');
});
