// An order of any type. The types, and every key, come from what the kernel and the bundles declare.
import { get, post } from '../api.js';
import { h } from '../dom.js';
import { eventView } from '../events.js';
import { control, declaredValues, input, labelled, select } from '../fields.js';
import { attempt, button, complaint } from '../parts.js';
import { isOperator } from '../session.js';

const SHARES = 100;
const REDECLARE_MS = 5000;

// The kernel's own keys, by when they are of use. All the others are under "More keys".
const ALWAYS = ['cap', 'tif'];
const FOR_CROSSES = ['contra', 'contra-mark'];
const FOR_STOCK = ['broker', 'mark'];
const OWN_CONTROLS = ['type', 'firm'];

export class Ticket {
  element = h('form.padded', { onsubmit: event => this.#submit(event), oninput: () => this.#reveal(), onchange: () => this.#reveal() });
  #type = select('type', []);
  #firm = select('firm', []);
  #id = input('id', { placeholder: 'automatic' });
  #side = select('side', ['buy', 'sell']);
  #quantity = input('quantity', { required: true, inputmode: 'numeric' });
  #instrument = h('textarea', { name: 'instrument', required: true, rows: 2, spellcheck: 'false', placeholder: 'A series, or legs: +1:SERIES +100:STOCK' });
  #price = input('price', { required: true, placeholder: 'or: market' });
  #keys = h('div.keys');
  #more = h('div.keys');
  #send = h('button.primary', 'Send order');
  #addStock = button('Add stock leg', () => this.addLeg(`+${SHARES}:${this.#listed.name}`));
  #failure = complaint();
  #outcome = h('div.outcome', { role: 'status' });
  #declared = { features: [] };
  #declaredAt = 0;
  #shape = null;
  #listed = null;

  constructor() {
    this.#type.dataset.declared = this.#firm.dataset.declared = '';
    this.#firm.required = true;
    this.element.append(
      h('div.keys',
        labelled('type', this.#type), labelled('firm', this.#firm),
        labelled('side', this.#side), labelled('quantity', this.#quantity),
        h('div.span', labelled('instrument', this.#instrument)),
        labelled('price', this.#price), labelled('id', this.#id)),
      this.#keys,
      h('details', h('summary', 'More keys'), this.#more),
      h('div.tools', this.#send, this.#addStock),
      this.#failure,
      this.#outcome);
  }

  /** Offers what is enabled in this class. The form is made anew only if that has changed, and keeps what was typed. */
  async follow(listed) {
    if (!isOperator) return;
    const sameClass = String([listed.name, listed.features]) === String([this.#listed?.name, this.#listed?.features]);
    this.#listed = listed;
    this.#addStock.hidden = listed.settings.kind === 'index';
    if (sameClass && Date.now() - this.#declaredAt < REDECLARE_MS) return;
    this.#declaredAt = Date.now();
    this.#declared = await get('/declarations');
    const enabled = this.#declared.features.filter(feature => this.#listed.features.includes(feature.name));
    const shape = JSON.stringify([enabled, this.#declared.firms]);
    if (shape !== this.#shape) this.#build(enabled);
    this.#shape = shape;
  }

  #build(enabled) {
    const typed = declaredValues(this.element);
    const options = (target, choices) => {
      const made = select('', choices, typed[target.name]);
      const index = made.selectedIndex;
      target.replaceChildren(...made.options);
      target.selectedIndex = index;
    };
    const firms = this.#declared.firms.map(firm => firm.name);
    options(this.#type, [['', '(implied)'], ...enabled.filter(feature => feature.orderType).map(feature => feature.name)]);
    options(this.#firm, firms.length ? firms : [['', 'none is declared']]);
    const field = key => labelled(key.name, control(key, { value: typed[key.name], blank: key.standard ?? (key.name === 'contra' ? 'FIRM:QTY[:CAP],…' : null) }));
    const kernel = this.#declared.orderKeys.filter(key => !OWN_CONTROLS.includes(key.name));
    const isCommon = key => [...ALWAYS, ...FOR_CROSSES, ...FOR_STOCK].includes(key.name);
    const ofBundles = new Map(enabled.flatMap(feature => feature.orderKeys).map(key => [key.name, key]));
    this.#keys.replaceChildren(...[...kernel.filter(isCommon), ...ofBundles.values()].map(field));
    this.#more.replaceChildren(...kernel.filter(key => !isCommon(key)).map(field));
    this.#reveal();
  }

  /** Shows the keys that this type and instrument have a use for. One that is hidden is not sent. */
  #reveal() {
    const type = this.#declared.features.find(feature => feature.name === this.#type.value);
    const hasStock = this.#legs().some(leg => leg.split(':')[1] === this.#listed?.name);
    const isOfOtherType = name => {
      const owners = this.#declared.features.filter(feature => feature.orderKeys.some(key => key.name === name));
      return owners.length > 0 && owners.every(owner => owner.orderType && owner !== type && (type || owner.cross));
    };
    for (const { name, parentElement: field } of this.#keys.querySelectorAll('[data-declared]')) {
      const needsStock = FOR_STOCK.includes(name) || name === 'contra-mark';
      field.hidden = (FOR_CROSSES.includes(name) && !type?.cross) || (needsStock && !hasStock) || isOfOtherType(name);
    }
  }

  #legs() {
    const text = this.#instrument.value.trim();
    return text.includes(':') ? text.split(/[\s,]+/) : [text].filter(Boolean);
  }

  load(instrument, broker, side, price) {
    this.#instrument.value = instrument.replaceAll(',', '\n');
    this.#side.value = side ?? this.#side.value;
    this.#price.value = price ?? '';
    const brokerField = this.#keys.querySelector('[name=broker]');
    if (broker && brokerField) brokerField.value = broker;
    this.#reveal();
  }

  /** A lone series becomes the first leg, on the side that the ticket had it. */
  addLeg(leg) {
    const sign = this.#side.value === 'buy' ? '+' : '-';
    const legs = this.#legs();
    const isStrategy = legs.some(one => one.includes(':'));
    this.load([...legs.map(one => (isStrategy ? one : `${sign}1:${one}`)), leg].join(','), null, isStrategy ? null : 'buy', null);
  }

  #submit(event) {
    event.preventDefault();
    const id = this.#id.value.trim() || `console-${Date.now().toString(36)}`;
    const order = {
      verb: 'order',
      arguments: [id, this.#side.value, this.#quantity.value.trim(), this.#legs().join(','), this.#price.value.trim()],
      keys: declaredValues(this.element, one => one.value.trim() && !one.parentElement.hidden),
    };
    this.#outcome.replaceChildren();
    attempt(this.#send, this.#failure, async () => {
      const { events } = await post('/actions', order);
      this.#outcome.replaceChildren(...events.map(eventView));
      this.#outcome.scrollIntoView({ block: 'nearest' });
    });
  }
}
