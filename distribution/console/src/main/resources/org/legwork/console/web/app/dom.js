// Pages are built from nodes, and what users wrote is only ever a text node. The content security policy forbids the rest.

const SVG = 'http://www.w3.org/2000/svg';
const HANDLERS = ['onclick', 'onchange', 'oninput'];

/** An element. `spec` is a tag with classes, 'td.num.dim'; the attributes may be left out. */
export function h(spec, ...parts) {
  return build(tag => document.createElement(tag), spec, parts);
}

/** The same, in a drawing. */
export function svg(spec, ...parts) {
  return build(tag => document.createElementNS(SVG, tag), spec, parts);
}

function build(create, spec, parts) {
  const [tag, ...classes] = spec.split('.');
  const element = create(tag);
  const attributes = parts[0]?.constructor === Object ? parts.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) {
      element[name] = value;
    } else if (isPresent(value)) {
      element.setAttribute(name, value === true ? '' : value);
    }
  }
  element.classList.add(...classes.filter(Boolean));
  element.append(...parts.flat(Infinity).filter(isPresent));
  return element;
}

function isPresent(value) {
  return value !== null && value !== undefined && value !== false;
}

/** Gives `parent` these children while keeping the nodes it can, so that focus, scrolling and selection survive. */
export function show(parent, ...children) {
  patchChildren(parent, h('div', children));
}

function patchChildren(present, wanted) {
  const kept = [...present.childNodes];
  const keyed = new Map(kept.filter(keyOf).map(node => [keyOf(node), node]));
  const plain = kept.filter(node => !keyOf(node));
  const next = [...wanted.childNodes].map(node => {
    const match = keyOf(node) ? keyed.get(keyOf(node)) : plain.shift();
    return match?.nodeName === node.nodeName ? patch(match, node) : node;
  });
  const staying = new Set(next);
  kept.filter(node => !staying.has(node)).forEach(node => node.remove());
  let place = present.firstChild;
  for (const node of next) {
    if (node === place) {
      place = place.nextSibling;
    } else {
      present.insertBefore(node, place);
    }
  }
}

/** A keyed row keeps its node, so a focused button never comes to stand for another order. */
function keyOf(node) {
  return node.dataset?.key;
}

function patch(present, wanted) {
  if (present.nodeType === Node.TEXT_NODE) {
    if (present.data !== wanted.data) present.data = wanted.data;
    return present;
  }
  for (const name of present.getAttributeNames()) {
    if (!wanted.hasAttribute(name)) present.removeAttribute(name);
  }
  for (const { name, value } of wanted.attributes) {
    if (present.getAttribute(name) !== value) present.setAttribute(name, value);
  }
  HANDLERS.forEach(name => { present[name] = wanted[name]; });
  if (present.type === 'checkbox') present.checked = wanted.checked;
  patchChildren(present, wanted);
  return present;
}
