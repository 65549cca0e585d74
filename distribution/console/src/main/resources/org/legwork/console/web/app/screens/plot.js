// A trade's price on a ladder, against the NBBO that it met and the bundle's error thresholds. Numbers only place the marks.
import { svg } from '../dom.js';

const [WIDTH, HEIGHT, MARGIN] = [640, 260, 14];
const [LEFT, RIGHT] = [190, 430];
const LINE = 15;

export function plot(trade, thresholds, { tp, price: foreseen }) {
  const levels = [
    ['NBO', trade.nbo, 'accent'], ['NBB', trade.nbb, 'accent'], ['theoretical', tp, 'accent'],
    ...thresholds.flatMap(({ name, low, high }, index) => [[name, high, tone(index)], [name, low, tone(index)]]),
  ].filter(([, price]) => price);
  const adjusted = trade.status === 'adjusted' ? trade.price : null;
  const marks = [['traded at', trade.originalPrice, 'solid'], ['adjusted to', adjusted, 'hollow'], ['would become', foreseen, 'hollow']].filter(([, price]) => price);

  const prices = [...levels, ...marks].map(([, price]) => Number(price));
  const pad = Math.max((Math.max(...prices) - Math.min(...prices)) * 0.1, 0.02);
  const [bottom, top] = [Math.min(...prices) - pad, Math.max(...prices) + pad];
  const y = price => MARGIN + (top - price) / (top - bottom) * (HEIGHT - 2 * MARGIN);
  const band = (from, to, kind) => svg(`rect.band.${kind}`, { x: LEFT, width: RIGHT - LEFT, y: Math.min(y(from), y(to)), height: Math.abs(y(from) - y(to)) });
  const middle = (LEFT + RIGHT) / 2;

  const description = [...marks, ...levels].map(([label, price]) => `${label} ${price}`).join(', ');
  return svg('svg.plot', { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'img', 'aria-label': description },
    band(bottom, top, 'ground'),
    thresholds.map(({ low, high }, index) => [high && band(high, top, tone(index)), low && band(bottom, low, tone(index))]),
    trade.nbb && trade.nbo && band(trade.nbb, trade.nbo, 'accent'),
    spread(levels, y).map(({ item: [label, price, kind], at }) => svg(`g.${kind}`,
      svg('path', { d: `M${LEFT - 22} ${at}H${LEFT - 16}L${LEFT - 4} ${y(price)}H${RIGHT}` }),
      svg('text', { x: LEFT - 28, y: at, 'text-anchor': 'end' }, `${label} ${price}`))),
    spread(marks, y).map(({ item: [label, price, kind], at }) => svg('g.mark',
      svg('path', { d: `M${middle} ${y(price)}H${RIGHT + 4}L${RIGHT + 16} ${at}H${RIGHT + 22}` }),
      svg(`circle.${kind}`, { cx: middle, cy: y(price), r: 5 }),
      svg('text', { x: RIGHT + 28, y: at }, `${label} ${price}`))));
}

function tone(index) {
  return index === 0 ? 'warn' : 'bad';
}

/** Places labels as near their prices as they can be without overlapping or leaving the drawing. */
function spread(items, y) {
  const placed = items.map(item => ({ item, at: y(item[1]) })).sort((a, b) => a.at - b.at);
  placed.reduce((least, label) => (label.at = Math.max(label.at, least)) + LINE, 0);
  placed.reduceRight((most, label) => (label.at = Math.min(label.at, most)) - LINE, HEIGHT - LINE / 2);
  return placed;
}
