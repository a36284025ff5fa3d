import { button, chooseFromMenu, expect, messagesIn, openApp, selectLogger, test } from '../support/devtools.ts';

const REQUESTS = `
  log.info('cart {}', { status: 200, ms: 12, user: { id: 'u1' }, tags: ['gift'] });
  log.warn('stock {}', { status: 503, ms: 950, user: { id: 'u3' } });
  log.with({ status: 503 }).error('order failed', new Error('refused', { cause: new Error('the disk is full') }));
  logpane.getLogger('net.httpClient').info('ping');`;

const [CART, STOCK, ORDER, PING] = [/^cart/, /^stock/, /^order/, /^ping/];

test('the search reads fields, comparisons, wildcards and logic', async ({ page, site }) => {
  const panel = await openApp(page, site, REQUESTS);
  for (const [query, found] of [
    ['status=503', [STOCK, ORDER]],
    ['ms>=250', [STOCK]],
    ['tags:gift OR logger:*Client', [CART, PING]],
    ['(user.id:u3 OR failed) AND NOT level:warn', [ORDER]],
    ['"disk is full"', [ORDER]],
  ]) {
    await panel.getByRole('searchbox').fill(query);
    await expect(messagesIn(panel), query).toHaveText(found);
  }
  await expect(panel.locator('mark')).toHaveText(['disk is full']);
});

test('it suggests field names, and then their values', async ({ page, site }) => {
  const panel = await openApp(page, site, REQUESTS);
  const search = panel.getByRole('searchbox');
  const options = panel.getByRole('listbox', { name: 'Suggestions' }).getByRole('option');
  await expect(messagesIn(panel)).toHaveCount(4);
  await search.pressSequentially('level>=warn sta');
  await expect(options).toHaveText(['status=']);
  await search.press('ArrowDown');
  await search.press('Enter');
  await expect(options).toHaveText(['503', '200']);
  await options.first().click();
  await expect(search).toHaveValue('level>=warn status=503');
  await expect(search).toBeFocused();
  await expect(options).toHaveCount(0);

  await search.pressSequentially(' us');
  await expect(options).toHaveText(['user.id=']);
  await search.press('Escape');
  await expect(options).toHaveCount(0);
  await expect(search).toHaveValue('level>=warn status=503 us');
});

test('it says where it cannot be read, and what is to blame when it finds nothing', async ({ page, site }) => {
  const panel = await openApp(page, site, REQUESTS);
  const search = panel.getByRole('searchbox');
  await search.fill('stock (ms>1 OR status=200');
  await expect(panel.locator('#search-hint')).toContainText('This bracket is not closed. At character 7');
  await expect(messagesIn(panel)).toHaveText([STOCK]);

  const note = panel.getByText('Nothing matches');
  await search.fill('staus=503 stock');
  await expect(note).toHaveText('Nothing matches staus=503. No event has a field "staus". Did you mean "status"?');
  await search.fill('level>=warn status=200 stock');
  await expect(note).toContainText('Nothing matches status=200 among the events that match level>=warn.');
  await search.fill('ping');
  await selectLogger(panel, 'net');
  await button(panel, 'Hide').click();
  await expect(note).toHaveText('Nothing matches. The search finds events, but hiding net leaves them out.');
});

test('a click on a value filters for it, or out, or makes its field a column', async ({ page, site }) => {
  const panel = await openApp(page, site, REQUESTS);
  const search = panel.getByRole('searchbox');
  const details = panel.getByRole('region', { name: 'Details' });
  await messagesIn(panel).nth(1).click();
  await details.getByText('0: {').click();
  await button(details, '503').click();
  await chooseFromMenu(panel, 'Show only status=503');
  await expect(messagesIn(panel)).toHaveText([STOCK, ORDER]);
  await button(details, '503').click();
  await chooseFromMenu(panel, 'Hide status=503');
  await expect(search).toHaveValue('-status=503');
  await expect(messagesIn(panel)).toHaveText([CART, PING]);

  await search.fill('');
  await details.getByText('user: {id: "u3"}', { exact: true }).click();
  await button(details, '"u3"').press('Enter');
  await chooseFromMenu(panel, 'Show user.id as a column');
  await expect(panel.locator('.field')).toHaveText(['u1', 'u3', '', '']);
  await button(panel, 'Remove the column user.id').click();
  await expect(panel.locator('.field')).toHaveCount(0);

  await messagesIn(panel).nth(2).click();
  for (const value of ['ERROR', 'shop.cart', 'the disk is full']) {
    await button(details, value).last().click();
    await chooseFromMenu(panel, 'Show only');
  }
  await expect(search).toHaveValue('level:error logger:shop.cart error.cause.message="the disk is full"');
  await expect(messagesIn(panel)).toHaveText([ORDER]);
});
