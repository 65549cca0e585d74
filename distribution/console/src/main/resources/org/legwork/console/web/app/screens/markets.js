import { act, get, latest } from '../api.js';
import { closer, confirmFirst, dialog } from '../dialog.js';
import { h, show } from '../dom.js';
import * as format from '../format.js';
import { badge, button, empty, facts, panel, searchBox } from '../parts.js';
import { remember } from '../place.js';
import { isOperator, status } from '../session.js';
import { auctionsView, booksView, depthView, tapeView } from './books.js';
import { chainView } from './chain.js';
import { Ticket } from './ticket.js';

const SUGGESTED = 50;

export function markets(params) {
  const [readMarket, readDepth] = [latest(), latest()];
  const [summary, chain, depth, books, auctions, tape] = ['div.tools.grow', 'div', 'div', 'div', 'div', 'div'].map(spec => h(spec));
  const [suggestions, depthTitle] = [h('datalist', { id: 'classes' }), h('span.dim.clip')];
  const expiries = h('select', { 'aria-label': 'Expiry', onchange: () => choose({ expiry: expiries.value }) });
  const ticket = new Ticket();
  const wanted = { class: params.class, expiry: params.expiry, instrument: params.instrument, broker: params.broker };
  let classes = [];
  let centred = null;
  let depthOf = null;

  const find = () => classes.find(name => name.toUpperCase() === search.value.trim().toUpperCase());
  const search = searchBox('Class', params.class, suggest);
  search.setAttribute('list', suggestions.id);
  search.onchange = () => find() && choose({ class: find(), expiry: null, instrument: null, broker: null });

  function suggest() {
    const typed = search.value === wanted.class ? '' : search.value.toUpperCase();
    show(suggestions, classes.filter(name => name.toUpperCase().startsWith(typed)).slice(0, SUGGESTED).map(name => h('option', { value: name })));
  }

  function choose(changes) {
    remember(Object.assign(wanted, changes));
    search.value = wanted.class;
    return refresh();
  }

  /** A click on a price offers to trade with it. */
  function pick(instrument, broker, side, price) {
    ticket.load(instrument, broker, side, price);
    return choose({ instrument, broker });
  }

  async function refresh() {
    if (classes.length !== status.classes) {
      ({ classes } = await get('/classes'));
      if (!wanted.class && classes.length) search.value = wanted.class = classes[0];
      suggest();
    }
    element.hidden = !wanted.class;
    nothing.hidden = Boolean(wanted.class);
    if (!wanted.class) return;
    const [market] = await Promise.all([readMarket('/markets', { class: wanted.class, expiry: wanted.expiry }), refreshDepth()]);
    if (market?.facts.name === wanted.class) await draw(market);
  }

  async function refreshDepth() {
    const { instrument, broker } = wanted;
    const book = instrument && await readDepth('/depth', { instrument, broker });
    if (instrument !== wanted.instrument || (instrument && !book)) return;
    show(depthTitle, instrument && format.instrument(instrument, wanted.class));
    show(depth, book ? depthView(book) : empty('Choose a series or a complex book.'));
    if (depthOf !== instrument) depth.scrollTop = (depth.querySelector('.bid')?.closest('tr').offsetTop ?? depth.scrollHeight) - depth.clientHeight / 2;
    depthOf = instrument;
  }

  async function draw(market) {
    show(summary, summaryView(market.facts));
    show(expiries, market.expiries.map(expiry => h('option', { 'data-key': expiry }, expiry)));
    if (expiries.value !== (market.expiry ?? '')) expiries.value = market.expiry;
    expiries.hidden = !market.expiry;
    show(chain, chainView(market, wanted.instrument, pick, leg => ticket.addLeg(leg)));
    show(books, booksView(market.books, wanted, pick));
    show(auctions, auctionsView(market.auctions, wanted.class));
    show(tape, tapeView(market.tape));
    if (centred !== `${wanted.class} ${market.expiry}`) {
      centred = `${wanted.class} ${market.expiry}`;
      chain.scrollTop = (chain.querySelector('.money')?.offsetTop ?? 0) - chain.clientHeight / 2;
    }
    await ticket.follow(market.facts);
  }

  const element = h('div.screen.markets', { hidden: true },
    h('div.tools.head', search, suggestions, summary),
    h('div.column', panel('chain', 'Chain', chain, expiries, isOperator && h('span.dim.end', 'Click a price to trade with it; Shift-click adds a leg')),
      panel('books', 'Complex books', books), panel('auctions', 'Auctions', auctions)),
    h('div.column', panel('depth', 'Depth', depth, depthTitle), panel('tape', 'Tape', tape)),
    isOperator && panel('ticket', 'Ticket', ticket.element));
  const nothing = h('div.screen', { hidden: true }, panel('none', 'Markets', h('div',
    empty('No class is listed yet. Load an option chain with ', h('code', 'legwork ctl chain FILE'), ', or list a class with ', h('code', 'legwork ctl class XYZ'), '.'))));
  return { refresh, element: h('div.whole', element, nothing) };
}

function summaryView({ name, partition, open, series, stock, settings }) {
  const figure = (label, value) => h('span', h('span.dim', label), ' ', value);
  const showSettings = () => dialog(`Settings of ${name}`, facts(...Object.entries(settings)), h('div.actions', closer('Close')));
  return [
    badge(open ? 'open' : 'not open', open ? 'good' : 'bad'),
    figure(settings.kind === 'index' ? 'Index' : 'Stock', h('strong', `${format.price(stock.bid)} × ${format.price(stock.ask)}`)),
    stock.shortSaleRestricted && badge('short sale test', 'warn'),
    stock.bands && figure('Bands', stock.bands),
    figure('Series', format.count(series)),
    figure('Tick', settings.tick),
    figure('Allocation', settings.allocation),
    status.partitions > 1 && figure('Partition', String(partition)),
    h('span.tools.end', button('Settings', showSettings), isOperator && sessionButton(name, open)),
  ];
}

function sessionButton(name, open) {
  const [label, effect, result] = open
    ? ['Halt', 'Nothing trades until it is opened again. Orders stay, and running auctions end with no trade.', 'halted']
    : ['Open', 'Each series opens with an auction of the orders that are waiting.', 'open'];
  return button(`${label}…`, () => confirmFirst(`${label} ${name}?`, h('p', effect), label, async () => {
    await act(label.toLowerCase(), [name]);
    return `${name} is ${result}`;
  }));
}
