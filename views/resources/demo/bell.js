function showConnection(text) {
  document.getElementById('connection').textContent = text;
}

window.bell = {
  opened: () => showConnection('Listening.'),
  interrupted: () => showConnection('Interrupted. It reconnects by itself.'),
  closed: () => showConnection('Closed. Load the page again.'),

  rang(message) {
    const time = new Date(message.at).toLocaleTimeString();
    const line = document.createElement('li');
    line.textContent = `Rung at ${time} by process ${message.process}`;
    const rings = document.getElementById('rings');
    rings.prepend(line);
    rings.children[6]?.remove();
    showConnection('Listening.');
  },
};
