import { Session } from '../panel/engine/session/session.ts';
import { connectThroughBackground } from './firefox/background-connection.ts';
import { handOver } from './handover.ts';
import { connectToTab } from './tab-connection.ts';

const { tabId } = chrome.devtools.inspectedWindow;

// A browser loads a panel only when its tab is first shown. This page loads with DevTools, so the events are collected here.
// In Firefox it has no `tabs`.
const session = new Session(chrome.tabs ? connectToTab(tabId) : connectThroughBackground(tabId));

chrome.devtools.panels.create('Logpane', '/extension/icons/32.png', '/extension/panel.html', (panel) => {
  panel.onShown.addListener((panelWindow) => handOver(session, panelWindow));
});
