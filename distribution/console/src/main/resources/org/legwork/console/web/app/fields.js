// Forms from declarations. The server checks every value, and its message names the key and what is allowed.
import { h } from './dom.js';

export function labelled(label, control, help = null) {
  return h('label.field', h('span', label), control, help && h('small', help));
}

export function select(name, options, chosen) {
  return h('select', { name }, options.map(option => {
    const [value, label] = Array.isArray(option) ? option : [option, option];
    return h('option', { value, selected: value === chosen }, label);
  }));
}

export function input(name, attributes = {}) {
  return h('input', { name, autocomplete: 'off', spellcheck: 'false', ...attributes });
}

/** A control for a declared key. Left empty, it stands for what `blank` says: the default, unless told otherwise. */
export function control(field, { value = '', blank = field.standard, required = false } = {}) {
  const made = field.choices.length
    ? select(field.name, [['', blank ? `(${blank})` : ''], ...field.choices], value.toLowerCase())
    : input(field.name, { value, placeholder: blank });
  made.required = required;
  made.title = `${field.help} Takes ${field.allowed}.`;
  made.dataset.declared = '';
  return made;
}

/** The same with its name, and its help written out. */
export function explained(field, options) {
  return labelled(field.name, control(field, options), field.help + (field.choices.length ? '' : ` Takes ${field.allowed}.`));
}

/** The declared keys under `parent` for which `wanted` holds; by default, those that are filled in. */
export function declaredValues(parent, wanted = one => one.value.trim()) {
  return Object.fromEntries([...parent.querySelectorAll('[data-declared]')].filter(wanted).map(one => [one.name, one.value.trim()]));
}
