import { get } from './api.js';

const RETRY_MS = 3000;

/** The last status that the server gave. */
export let status = await get('/status');

export const isOperator = status.role === 'operator';
export const mayRule = isOperator || status.role === 'official';

/** Follows the event stream while the page is in view, since a browser has few connections to spare. */
export function follow({ onStatus, onNotice, onLost }) {
  let source = null;
  const connect = () => {
    source?.close();
    if (document.hidden) return;
    source = new EventSource('/api/v1/events');
    source.addEventListener('status', event => {
      status = JSON.parse(event.data);
      onStatus();
    });
    source.addEventListener('notice', event => onNotice(JSON.parse(event.data)));
    source.onerror = () => {
      source.close();
      // A stream cannot say why it ended. This does, and leads to the login page if the session is over.
      get('/status').then(() => onLost('the event stream was cut'), failure => onLost(failure.message));
      setTimeout(connect, RETRY_MS);
    };
  };
  document.addEventListener('visibilitychange', connect);
  connect();
}
