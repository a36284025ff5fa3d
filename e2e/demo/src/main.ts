import 'logpane/auto';
import { configure, defaultSetup, getLogger } from 'logpane';
import { acceptRecordingLinks, openPanel, saveReport } from 'logpane/panel';
import { signIn } from './account.ts';
import { addToCart, cart, costOf, type Product } from './cart.ts';
import { checkOut } from './checkout.ts';
import { call } from './network.ts';

// A later configuration replaces that of logpane/auto. The captures go on.
configure({
  ...defaultSetup(),
  loggers: {
    // Sign-ins are stored, but reach the console only when something is wrong.
    security: { additivity: false, appenders: ['store', { ref: 'console', level: 'WARN' }] },
  },
});

acceptRecordingLinks();

const log = getLogger('shop');

const byId = (id: string): HTMLButtonElement => document.getElementById(id) as HTMLButtonElement;
const euros = (cents: number): string => `€${(cents / 100).toFixed(2)}`;

function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const created = document.createElement(tag);
  created.append(...children);
  return created;
}

function showCart(): void {
  const lines = [...cart].map(([product, quantity]) => ({ product, quantity, cost: costOf(product, quantity) }));
  byId('cart').replaceChildren(
    ...lines.map(({ product, quantity, cost }) =>
      element('li', `${quantity} × ${product.name}`, element('span', euros(cost))),
    ),
  );
  const total = lines.reduce((sum, { cost }) => sum + cost, 0);
  byId('total').textContent = cart.size ? `Total ${euros(total)}` : 'Nothing yet.';
  byId('check-out').disabled = !cart.size;
}

function productCard(product: Product): HTMLElement {
  const add = element('button', 'Add');
  add.ariaLabel = `Add ${product.name}`;
  add.onclick = () => {
    addToCart(product);
    showCart();
  };
  const deposit = product.deposit ? ` + ${euros(product.deposit)} deposit` : '';
  return element('li', element('h2', product.name), element('p', euros(product.price) + deposit), add);
}

byId('sign-in').onclick = async () => {
  byId('sign-in').replaceWith(`Signed in as ${await signIn()}`);
};

byId('check-out').onclick = async () => {
  byId('outcome').textContent = '';
  byId('outcome').textContent = await checkOut();
  showCart();
};

byId('open-panel').onclick = openPanel;
byId('report').onclick = saveReport;
if (new URLSearchParams(location.search).has('panel')) void openPanel();

log.info('opened');
showCart();
byId('products').append(...(await call<Product[]>('/products')).map(productCard));
