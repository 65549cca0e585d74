const complaint = document.querySelector('[role=alert]');

async function logIn(secret) {
  try {
    const reply = await fetch('/login', {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify({ secret }),
    });
    if (!reply.ok) {
      complaint.textContent = (await reply.json()).error;
    } else if (location.pathname === '/') {
      location.reload();
    } else {
      location.replace('/');
    }
  } catch {
    complaint.textContent = 'the server does not answer';
  }
}

// A link carries its secret in the fragment, which a browser sends to no one.
function followLink() {
  const secret = new URLSearchParams(location.hash.slice(1)).get('secret');
  if (secret) {
    history.replaceState(null, '', location.pathname);
    logIn(secret);
  }
}

document.querySelector('form').onsubmit = event => {
  event.preventDefault();
  logIn(document.querySelector('#secret').value);
};
addEventListener('hashchange', followLink);
followLink();
