/** A request that failed, with the server's own sentence. */
export class Refusal extends Error {}

async function call(path, query, options) {
  let reply;
  try {
    reply = await fetch(`/api/v1${path}${queryString(query)}`, options);
  } catch {
    throw new Refusal(options ? 'the server did not answer, so the outcome is unknown' : 'the server does not answer');
  }
  if (reply.status === 401) location.reload();
  const body = await reply.json();
  if (!reply.ok) throw new Refusal(body.error);
  return body;
}

/** '?a=1', without the values that are empty. */
export function queryString(query = {}) {
  const given = Object.entries(query).filter(([, value]) => (value ?? '') !== '');
  return given.length ? `?${new URLSearchParams(given)}` : '';
}

export function get(path, query) {
  return call(path, query);
}

function send(path, query, type, body) {
  return call(path, query, { method: 'POST', headers: { 'Content-Type': type, 'X-Legwork-Console': '1' }, body });
}

export function post(path, body) {
  return send(path, {}, 'application/json', JSON.stringify(body));
}

export function upload(file) {
  return send('/bundles', { file: file.name }, 'application/java-archive', file);
}

/** Gives one command, and resolves to its events. It throws if the exchange refuses. */
export async function act(verb, args, keys = {}) {
  const outcome = await post('/actions', { verb, arguments: args, keys });
  const refused = outcome.events.find(event => event.kind === 'refused');
  if (refused) throw new Refusal(`${refused.fields.reason}: ${refused.fields.text}`);
  return outcome;
}

export async function logOut() {
  await fetch('/logout', { method: 'POST', headers: { 'X-Legwork-Console': '1' } });
  location.replace('/login');
}

/** A `get` for one purpose. An answer that a later request has overtaken comes back as null. */
export function latest() {
  let newest = 0;
  let shown = 0;
  return async (path, query) => {
    const mine = ++newest;
    const answer = await get(path, query);
    if (mine < shown) return null;
    shown = mine;
    return answer;
  };
}
