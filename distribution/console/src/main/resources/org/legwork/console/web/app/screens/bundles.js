import { act, get, upload } from '../api.js';
import { confirmFirst } from '../dialog.js';
import { h, show } from '../dom.js';
import { changesView } from '../events.js';
import * as format from '../format.js';
import { attempt, badge, button, complaint, panel, table, toast } from '../parts.js';
import { href } from '../place.js';
import { isOperator } from '../session.js';

const HASH_SHOWN = 12;
const CLASSES_SHOWN = 4;

export function bundles() {
  const [list, changes] = [h('div'), h('div')];

  async function refresh() {
    const [{ bundles: all }, log] = await Promise.all([get('/bundles'), get('/changes', { verbs: 'install,rollback,uninstall' })]);
    all.sort((a, b) => Boolean(b.problem ?? b.lastFault) - Boolean(a.problem ?? a.lastFault));
    show(list, table([
      ['Bundle', bundle => h('strong', bundle.name)],
      ['Kind', bundle => bundle.kind, 'dim'],
      ['Version', bundle => bundle.version],
      ['SHA-256', bundle => bundle.hash && h('code', { title: bundle.hash }, bundle.hash.slice(0, HASH_SHOWN))],
      ['Enabled for', bundle => (bundle.on.count + bundle.shadow.count ? ['on', 'shadow'].map(state => whereView(bundle, state)) : h('span.dim', '–'))],
      ['State', stateView, 'wrap'],
      ['', bundle => isOperator && bundle.hash && actions(bundle), 'num'],
    ], all, bundle => ({ 'data-key': bundle.name })));
    show(changes, changesView(log.changes));
  }

  return {
    refresh,
    element: h('div.screen.bundles',
      panel('list', 'Bundles', list),
      panel('upload', 'Upload', uploadForm(refresh)),
      panel('log', 'Deployments', changes)),
  };
}

function whereView(bundle, state) {
  const { count, first } = bundle[state];
  const named = count > CLASSES_SHOWN ? format.plural(count, 'class', 'classes') : first.join(', ');
  return count > 0 && h('div', h('a', { href: href('features', { feature: bundle.name, state }) }, named), state === 'shadow' && h('span.dim', ' in shadow'));
}

function stateView({ hash, problem, lastFault }) {
  if (lastFault && !problem) {
    return [badge(`failed ${format.date(lastFault.time)} ${format.time(lastFault.time)}`, 'bad'), ' ', lastFault.fields.text];
  }
  return problem ? [badge(hash ? 'not working' : 'not installed', 'bad'), ' ', problem] : h('span.dim', 'working');
}

function actions({ name, version, previous }) {
  const command = (verb, done) => async () => {
    await act(verb, [name]);
    return `${name} is ${done}`;
  };
  return [
    previous && button('Roll back', () => confirmFirst(`Roll back ${name}?`,
      h('p', `Every class goes from ${version} to the version before it, `, h('code', previous.slice(0, HASH_SHOWN)), '. Orders and settings stay.'),
      'Roll back', command('rollback', 'rolled back')), { class: 'small' }),
    button('Remove', () => confirmFirst(`Remove ${name}?`,
      h('p', 'The exchange refuses this while a class, a live order or a package depends on it.'),
      'Remove', command('uninstall', 'removed')), { class: 'small quiet' }),
  ];
}

function uploadForm(refresh) {
  const warning = h('p.notice', h('strong', 'Uploading a bundle runs its code'),
    ' inside the exchange, with all the server\'s rights, so only an operator may do it. Upload only a jar that you trust.');
  if (!isOperator) return h('div.padded', warning);
  const file = h('input', { type: 'file', accept: '.jar', required: true, 'aria-label': 'The bundle\'s jar' });
  const [send, failure] = [h('button.primary', 'Upload and run'), complaint()];
  const form = h('form.padded', {
    onsubmit: event => {
      event.preventDefault();
      attempt(send, failure, async () => {
        const { name, version } = await upload(file.files[0]);
        toast(`${name} ${version} is installed`, 'good');
        form.reset();
        await refresh();
      });
    },
  }, warning, h('p.dim', 'A new bundle is enabled nowhere. A new version of one takes over at once, wherever it is enabled.'), h('div.tools', file, send), failure);
  return form;
}
