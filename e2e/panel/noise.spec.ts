import {
  appScript,
  button,
  chooseFromMenu,
  expect,
  levelOf,
  messagesIn,
  openDevTools,
  tab,
  test,
} from '../support/devtools.ts';
import { noisyScript } from '../support/noisy-log.ts';

async function openNoisy(page, site) {
  await page.goto(site.page('/app', appScript()));
  const devTools = await openDevTools(page);
  const panel = await devTools.show();
  await devTools.resize(1400, 900);
  await page.evaluate(`(async () => { logpane.setLevel('', 'DEBUG'); ${noisyScript()} })()`);
  await expect(panel.getByTestId('count')).toHaveText('2,000 events');
  return panel;
}

test('patterns count the noise, and one click hides it or shows it alone', async ({ page, site }) => {
  const panel = await openNoisy(page, site);
  const count = panel.getByTestId('count');
  const patterns = panel.getByRole('grid', { name: 'Patterns' }).getByRole('row');
  await tab(panel, 'Patterns').click();
  await expect(patterns).toHaveCount(9);
  const lease = patterns.nth(1);
  await expect(lease).toHaveText(/^40020%WARN.*LeaseRenewerThe lease of \* has not been renewed for \* seconds$/);
  await expect(lease.getByRole('img')).toHaveAccessibleName(/^Over time: (0 ){12}[1-9]/);

  await lease.click();
  await expect(count).toHaveText('400 of 2,000 events');
  await button(lease, 'Hide these lines').click();
  await expect(count).toHaveText('1,600 of 2,000 events');
  await button(patterns.first(), 'Hide these lines').click();
  await expect(count).toHaveText('1,020 of 2,000 events');

  await panel.getByRole('searchbox').fill('level:fatal');
  await expect(patterns).toHaveCount(1);
  await messagesIn(panel).click();
  await button(panel, 'Show surrounding events').click();
  await expect(count).toHaveText('1,020 of 2,000 events');
  await expect(messagesIn(panel).getByText('No route to host')).toBeInViewport();
  await expect(messagesIn(panel).filter({ hasText: 'lease' })).toHaveCount(0);

  await button(lease, 'Show these lines again').click();
  await expect(count).toHaveText('1,420 of 2,000 events');
});

test('surrounding events leave out the loggers and the terms that are hidden', async ({ page, site }) => {
  const panel = await openNoisy(page, site);
  await messagesIn(panel).filter({ hasText: 'The lease' }).last().click({ button: 'right' });
  await chooseFromMenu(panel, 'Hide org.apache.hadoop.hdfs.LeaseRenewer');
  await panel.getByRole('searchbox').fill('"No route" -Connecting');
  await expect(messagesIn(panel)).toHaveCount(1);
  await messagesIn(panel).click({ button: 'right' });
  await chooseFromMenu(panel, 'Show surrounding events');
  await expect(panel.getByTestId('count')).toHaveText('1,400 of 2,000 events');
});

test('the tree shows whole names, joins chains whose parts stay editable, and sorts by count', async ({
  page,
  site,
}) => {
  const panel = await openNoisy(page, site);
  const tree = panel.getByRole('treegrid');
  const names = tree.locator('.label');
  await expect(names.filter({ hasText: 'YarnUncaughtExceptionHandler' })).toBeVisible();
  await expect(names.filter({ hasText: 'mapreduce.v2.app' })).toBeVisible();
  const boxes = await names.evaluateAll((labels) =>
    labels.map((label) => ({
      isCut: label.scrollWidth > label.clientWidth,
      indent: label.getBoundingClientRect().left - 10 * label.closest('[role=row]').ariaLevel,
    })),
  );
  expect(boxes).toEqual(boxes.map(() => ({ isCut: false, indent: boxes[0].indent })));

  await button(panel, 'Sort by count').click();
  await expect(names).toContainText([
    'root',
    'org',
    'apache.hadoop',
    'mapred',
    'mapreduce.v2.app',
    'hdfs',
    'yarn',
    'mortbay',
  ]);

  await tree.getByTitle('org.apache', { exact: true }).click();
  await levelOf(panel, 'org.apache').selectOption('ERROR');
  await expect.poll(() => page.evaluate(`logpane.getLogger('org.apache.x').isEnabled('WARN')`)).toBe(false);
});

test('Enter goes to the logger that matches, and adds no phantom', async ({ page, site }) => {
  const panel = await openNoisy(page, site);
  const find = panel.getByLabel('Find or add a logger');
  const route = panel.getByRole('region', { name: 'Route' });
  await find.fill('LeaseRenewer');
  await find.press('Enter');
  await expect(route).toContainText('org.apache.hadoop.hdfs.LeaseRenewer');
  await expect(levelOf(panel, 'LeaseRenewer')).toHaveCount(0);

  await find.fill('TaskAttempt');
  for (const name of ['mapred.TaskAttemptListenerImpl', 'impl.TaskAttemptImpl']) {
    await find.press('Enter');
    await expect(route).toContainText(name);
  }
});
