// Saves the form's answers as they are typed, and sends its other requests in order behind those saves.

import { post } from "/static/requests.js";

const RETRY_MS = 3000;
export const form = document.getElementById("answers");
const trouble = document.getElementById("trouble");
const url = form.getAttribute("action");

// What the server has not yet confirmed. The tab keeps a copy, in case it is reloaded first.
const unsaved = new Map();
let queue = Promise.resolve();
let saveQueued = false;
let retry;

function withStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null; // The browser's settings forbid it.
  }
}

const remember = () => withStorage((storage) => storage.setItem(url, JSON.stringify([...unsaved])));

export function announce(text) {
  const announcer = document.getElementById("announcer");
  // A screen reader passes over text that has not changed.
  announcer.textContent = announcer.textContent === text ? `${text}\u00a0` : text;
}

/** Post the fields that `collect` gives when their turn comes. Resolves to the reply, or to null on a failure. */
export function send(collect) {
  queue = queue.then(async () => {
    const fields = new URLSearchParams(collect());
    try {
      const reply = await post(url, fields);
      for (const [name, text] of fields) if (unsaved.get(name) === text) unsaved.delete(name);
      remember();
      trouble.hidden = true;
      return reply;
    } catch (error) {
      const stopped = "The site has stopped. Run “tripos practice” again: what you typed is kept in this tab.";
      const message = error.status === 0 ? stopped : error.message;
      if (trouble.textContent !== message) trouble.textContent = message;
      trouble.hidden = false;
      clearTimeout(retry);
      if ([0, 429].includes(error.status)) retry = setTimeout(save, RETRY_MS);
      return null;
    }
  });
  return queue;
}

function save() {
  if (saveQueued) return;
  saveQueued = true;
  send(() => {
    saveQueued = false;
    return unsaved;
  });
}

form.addEventListener("input", ({ target }) => {
  if (!target.matches("[data-answer]")) return;
  unsaved.set(target.name, target.value);
  remember();
  save();
});

for (const [name, text] of withStorage((storage) => JSON.parse(storage.getItem(url))) ?? []) {
  const box = document.getElementById(name);
  if (!box || box.value === text) continue;
  box.value = text;
  document.getElementById(`${name}-verdict`).replaceChildren();
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

for (const button of document.querySelectorAll("[data-print]")) {
  button.hidden = false;
  button.addEventListener("click", () => print());
}
