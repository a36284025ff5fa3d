import { transformWithOxc } from 'vite';

const CHECKOUT = `interface Order { total?: { cents: number } }

function show(order: Order): void {
  document.title = \`Paid \${order.total!.cents}\`;
}

console.log('shop ready');
document.querySelector('button')!.onclick = async () => show(await (await fetch('/pay', { method: 'POST', body: '{"cart":7}' })).json());`;

export const SHOP_BODY = `<link rel="icon" href="data:,"><label>Password <input type="password"></label><button>Pay</button>`;

/** Serves `/plain`: a shop with no Logpane, whose Pay gets a 402 and then throws in line 4 of src/checkout.ts. */
export async function serveTestedShop(site) {
  const { code, map } = await transformWithOxc(CHECKOUT, 'src/checkout.ts', { sourcemap: true });
  site.route('/checkout.js', `${code}\n//# sourceMappingURL=checkout.js.map`);
  site.route('/checkout.js.map', JSON.stringify(map));
  site.route('/pay', (_request, response) =>
    response.writeHead(402, { 'content-type': 'application/json' }).end('{"reason":"card expired"}'),
  );
  site.route('/listen.js', `window.messages = []; addEventListener('message', ({ data }) => messages.push(data))`);
  site.route('/plain', (_request, response) => {
    response.writeHead(200, {
      'content-type': 'text/html',
      'content-security-policy': "default-src 'self'; img-src data:",
    });
    response.end(`<!doctype html><script src="/listen.js"></script>${SHOP_BODY}<script src="/checkout.js"></script>`);
  });
}
