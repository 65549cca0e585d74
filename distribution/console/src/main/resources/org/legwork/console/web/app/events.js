// Events and changes, as every screen tells them.
import { h } from './dom.js';
import * as format from './format.js';
import { badge, empty, orderLink, table, tradeLink } from './parts.js';

const TONES = {
  rejected: 'bad', refused: 'bad', nullified: 'bad', alert: 'bad',
  cancelled: 'warn', flagged: 'warn', adjusted: 'warn', 'stock-request': 'warn',
  accepted: 'good', fill: 'good', trade: 'good',
};

export function kindBadge(kind) {
  return badge(kind, TONES[kind]);
}

/** Its keys on one line; and below, if it gives a reason, the sentence and who decided. */
export function eventView({ kind, fields: { reason, text, by, rule, ...rest } }) {
  const pairs = Object.entries(rest).map(([key, value]) => h('span.pair', h('span.dim', key), ' ', valueView(kind, key, value, rest)));
  return h('div.event', { 'data-kind': kind }, h('div', kindBadge(kind)), h('div',
    h('div.pairs', reason && h('strong', reason), pairs),
    text && h('p', text, ' ', h('span.dim', `—\u00a0${by ?? 'kernel'}`, rule && !text.includes(rule) && `, Rule ${rule}`))));
}

function valueView(kind, key, value, fields) {
  if (key === 'trade' || (kind === 'trade' && key === 'id')) return tradeLink(value);
  if (key === 'order') return orderLink(value, fields.firm);
  if (key === 'buy' || key === 'sell') return orderLink(value, fields[`${key}-firm`]);
  return key === 'series' ? format.series(value) : value;
}

export function changesView(changes) {
  if (!changes.length) return empty('No changes yet.');
  const what = change => [
    h('code', change.bundle ? `${change.line.split(' ')[0]} ${change.bundle}` : change.line),
    change.refused && h('div.bad', `refused: ${change.refused}`),
  ];
  return table([
    ['Time', change => h('span', { title: `${format.date(change.time)}, command ${change.sequence}` }, format.time(change.time)), 'dim.tight'],
    ['By', change => change.who, 'tight'],
    ['Change', what, 'wrap'],
  ], changes, change => ({ 'data-key': change.sequence }));
}
