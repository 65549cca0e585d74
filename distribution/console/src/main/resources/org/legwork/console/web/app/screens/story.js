import { get } from '../api.js';
import { h, show } from '../dom.js';
import { eventView, kindBadge } from '../events.js';
import { input } from '../fields.js';
import * as format from '../format.js';
import { attempt, complaint, empty, orderLink, panel, searchBox, table } from '../parts.js';
import { remember } from '../place.js';

const STOPPED = ['rejected', 'cancelled', 'flagged'];
const MOST_STOPPED = 100;

export function story(params) {
  const order = searchBox('Order id', params.order);
  const firm = input('firm', { value: params.firm, placeholder: 'Firm (optional)', 'aria-label': 'Firm' });
  const [tell, failure, timeline, stopped] = [h('button.primary', 'Tell its story'), complaint(), h('div'), h('div')];
  order.required = true;

  // A story is a replay of the whole journal, so it is told when asked for, and not kept live.
  const load = () => attempt(tell, failure, async () => {
    const query = { order: order.value, firm: firm.value.trim() };
    remember(query);
    timeline.replaceChildren(empty('Replaying the journal…'));
    const told = await get('/story', query).finally(() => timeline.replaceChildren());
    timeline.replaceChildren(timelineView(query.order, told));
  });
  const form = h('form.tools', {
    onsubmit: event => {
      event.preventDefault();
      load();
    },
  }, order, firm, tell);
  timeline.append(empty('Give an order\'s id to see each decision on it, the bundle that made it, and why.'));
  if (params.order) load();

  async function refresh() {
    if (stopped.firstChild && stopped.matches(':hover, :focus-within')) return;
    const events = (await get('/events/recent')).events.filter(event => STOPPED.includes(event.kind)).slice(0, MOST_STOPPED);
    show(stopped, !events.length ? empty('No order has been stopped lately.') : table([
      ['Time', event => format.time(event.time), 'dim'],
      ['Order', ({ fields }) => orderLink(fields.order, fields.firm)],
      ['', event => kindBadge(event.kind)],
      ['Reason', ({ fields }) => h('span', { title: fields.text }, fields.reason)],
    ], events));
  }

  return {
    refresh,
    element: h('div.screen.story',
      panel('told', 'Order story', h('div', failure, timeline), form),
      panel('stopped', 'Lately stopped', stopped)),
  };
}

function timelineView(order, { moments, earlier }) {
  return h('div.padded', h('h3.title', order),
    earlier > 0 && h('p.dim', `${format.plural(earlier, 'earlier step is', 'earlier steps are')} left out; legwork replay --order tells them all.`),
    h('ol.timeline', moments.map(({ sequence, time, who, line, events }) => h('li',
      h('div.when', h('div', format.preciseTime(time)), h('div.dim', format.date(time))),
      h('div.what',
        h('p', line ? h('code', line) : 'A timer fell due'),
        h('p.dim', `command ${format.count(sequence)}`, line && `, from ${who}`),
        events.map(eventView))))));
}
