// The smaller panels of the Markets screen.
import { act } from '../api.js';
import { confirmFirst } from '../dialog.js';
import { h } from '../dom.js';
import * as format from '../format.js';
import { badge, button, empty, orderLink, table, tradeLink } from '../parts.js';
import { isOperator } from '../session.js';

export function depthView({ bids, asks }) {
  if (!bids.length && !asks.length) return empty('No order rests here.');
  const rows = [...asks.map(order => ({ ...order, side: 'ask' })).reverse(), ...bids.map(order => ({ ...order, side: 'bid' }))];
  const size = side => order => order.side === side && format.count(order.leaves);
  return table([
    ['Bid', size('bid'), 'num'],
    ['Price', order => h(`strong.${order.side}`, order.price), 'num'],
    ['Ask', size('ask'), 'num'],
    ['Order', order => [orderLink(order.order, order.firm), order.hidden && [' ', badge('hidden')]]],
    ['Firm', order => [order.firm, order.capacity === 'customer' && h('strong', { title: 'Priority Customer' }, ' C')], 'dim'],
    ['', order => isOperator && cancelButton(order), 'tight'],
  ], rows, order => ({ 'data-key': `${order.firm} ${order.order}` }));
}

function cancelButton({ order, firm, leaves, price }) {
  return button('×', () => confirmFirst('Cancel this order?', h('p', `${firm}'s order ${order}, ${format.count(leaves)} at ${price}.`), 'Cancel the order', async () => {
    await act('cancel', [order], { firm });
    return `${order} is cancelled`;
  }), { class: 'cell dim', 'aria-label': `Cancel ${order}`, title: 'Cancel' });
}

export function booksView(books, chosen, pick) {
  if (!books.length) return empty('No strategy has a live order.');
  const quote = (book, price, side, tone = '') => button(format.price(price), () => pick(book.legs, book.broker, side, price),
    { class: `cell ${price ? tone : 'dim'}`, tabindex: -1 });
  const size = quantity => (quantity ? format.count(quantity) : '');
  return table([
    ['Strategy', book => button([format.instrument(book.legs, chosen.class), book.broker && h('span.dim', ` via ${book.broker}`)],
      () => pick(book.legs, book.broker), { class: 'cell legs', title: book.legs })],
    ['SBB', book => quote(book, book.best.syntheticBid, 'sell'), 'num'],
    ['Size', book => size(book.best.bidQuantity), 'num.dim'],
    ['Bid', book => quote(book, book.best.bid, 'sell', 'bid'), 'num'],
    ['Ask', book => quote(book, book.best.ask, 'buy', 'ask'), 'num'],
    ['Size', book => size(book.best.askQuantity), 'num.dim'],
    ['SBO', book => quote(book, book.best.syntheticAsk, 'buy'), 'num'],
  ], books, book => ({
    'data-key': `${book.legs} ${book.broker}`,
    'aria-selected': String(book.legs === chosen.instrument && book.broker === (chosen.broker ?? '')),
  }));
}

export function auctionsView(auctions, className) {
  if (!auctions.length) return empty('No auction is running.');
  return table([
    ['Strategy', auction => format.instrument(auction.instrument, className)],
    ['Order', auction => orderLink(auction.order, auction.firm)],
    ['Side', auction => auction.side],
    ['Size', auction => format.count(auction.quantity), 'num'],
    ['Price', auction => auction.price, 'num'],
    ['Responses', auction => auction.responses, 'num'],
    ['Ends', auction => format.preciseTime(auction.ends), 'num.dim'],
  ], auctions);
}

export function tapeView(trades) {
  if (!trades.length) return empty('Nothing has traded.');
  return table([
    ['Time', trade => format.time(trade.time), 'dim'],
    ['Series', trade => format.series(trade.series, trade.className)],
    ['Size', trade => format.count(trade.quantity), 'num'],
    ['Price', trade => h(trade.status === 'nullified' ? 's.bad' : trade.status === 'adjusted' ? 'span.warn' : 'span', { title: trade.status }, trade.price), 'num'],
    ['Trade', trade => tradeLink(trade.id), 'num'],
  ], trades, trade => ({ 'data-key': trade.id, title: trade.type }));
}
