import { expect } from '@playwright/test';

const pageOf = (panel) => ('page' in panel ? panel.page() : panel);

/** In the page: whether a press on the middle of this element would reach it. */
function isInReach(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  const hit = element.getRootNode().elementFromPoint(x + width / 2, y + height / 2);
  return !!hit && (element.contains(hit) || hit.contains(element)) && hit.getRootNode() === element.getRootNode();
}

export const canReach = (locator) => locator.evaluate(isInReach);

/** The middle of an element, once it is in reach and stands still. Unlike a locator's click, this scrolls nothing. */
export async function pointOf(locator) {
  let box: { x: number; y: number; width: number; height: number };
  await expect(async () => {
    const before = await locator.boundingBox({ timeout: 1000 });
    await locator.evaluate(() => new Promise(requestAnimationFrame));
    box = await locator.boundingBox({ timeout: 1000 });
    expect([box, await canReach(locator)], `${locator} is in reach`).toEqual([before, true]);
  }).toPass({ intervals: [20], timeout: 15_000 });
  return [box.x + box.width / 2, box.y + box.height / 2];
}

/** Raw input to the window that holds a panel: positions of the mouse or a finger, the wheel, and keys. */
export function handOn(panel) {
  const page = pageOf(panel);
  const { mouse, keyboard, touchscreen } = page;
  let cdp: Promise<{ send(method: string, options: object): Promise<unknown> }>;
  const send = async (method, options) => {
    cdp ??= page.context().newCDPSession(page);
    return (await cdp).send(method, options);
  };
  return {
    click: async (locator, options?) => mouse.click(...(await pointOf(locator)), options),
    tap: async (locator) => touchscreen.tap(...(await pointOf(locator))),
    type: (text) => keyboard.type(text),
    async press(...keys) {
      for (const key of keys) await keyboard.press(key);
    },
    /** A key as another layout, or Caps Lock, reports it. */
    async pressAs(key, code, modifiers = 0) {
      const windowsVirtualKeyCode = code.charCodeAt(3);
      for (const type of ['rawKeyDown', 'keyUp'])
        await send('Input.dispatchKeyEvent', { type, key, code, modifiers, windowsVirtualKeyCode });
    },
    async wheel(locator, pixels) {
      await mouse.move(...(await pointOf(locator)));
      await mouse.wheel(0, pixels);
    },
    /** Drags a finger down by this many pixels, and rests it before lifting it, so that nothing is flung. */
    async swipe(locator, pixels) {
      const [x, y] = await pointOf(locator);
      const touch = (type, moved) =>
        send('Input.dispatchTouchEvent', { type, touchPoints: moved === undefined ? [] : [{ x, y: y + moved }] });
      await touch('touchStart', 0);
      for (let step = 1; step <= 10; step++) await touch('touchMove', (pixels * step) / 10);
      await touch('touchCancel', undefined);
    },
  };
}

/** The rows of a list that are wholly on screen. */
export const rowsInSight = (list) =>
  list.evaluate((scroller) => {
    const { top, bottom } = scroller.getBoundingClientRect();
    return [...scroller.querySelectorAll('[role=row]')].flatMap((row) => {
      const box = row.getBoundingClientRect();
      const text = (row.querySelector('.message, .label') ?? row).textContent;
      return box.top >= top - 1 && box.bottom <= bottom + 1 ? { text, y: Math.round(box.top) } : [];
    });
  });

/** The text of a list's second row in sight, which is where a hand would come to rest. */
export async function textInSight(list) {
  await expect.poll(async () => (await rowsInSight(list)).length).toBeGreaterThan(1);
  const [, { text }] = await rowsInSight(list);
  return list.locator('.message, .label').getByText(text, { exact: true }).first();
}
