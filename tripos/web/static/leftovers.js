// On a paper's pages that have no boxes: sends what this browser still holds for it, and shows what cannot be saved.

import { Drafts, isCurrent, page } from "./drafts.js";
import { post } from "./requests.js";

const RETRY_MS = 3000;
const notice = document.getElementById("leftovers");
const drafts = new Drafts(notice.dataset.drafts);
let sequence = 0;

const send = (fields) => post(notice.dataset.url, { page, sequence: ++sequence, ...fields }).catch(({ reply }) => reply);

function list(left) {
  const items = left.map(({ label, value }) => Object.assign(document.createElement("li"), { textContent: `${label}: ${value || "(a blank)"}` }));
  notice.querySelector("ul").replaceChildren(...items);
  notice.hidden = !left.length;
}

async function sendLeftovers() {
  const left = drafts.orphans();
  list(left);
  if (!left.length) return;
  const state = await send({});
  if (!state?.phase) return setTimeout(sendLeftovers, RETRY_MS);
  const sent = new Set();
  let changed = false;
  for (const draft of left) {
    const { field, value, base } = draft;
    let safe = (state.answers[field]?.text ?? "") === value.trim();
    if (!safe && !sent.has(field) && isCurrent(draft, state)) {
      sent.add(field);
      const reply = await send({ [`text:${field}`]: value, [`base:${field}`]: base });
      if (!reply) return setTimeout(sendLeftovers, RETRY_MS);
      safe = reply.kept || reply.answers?.[field]?.text === value.trim();
      changed ||= safe;
    }
    if (safe) drafts.drop(draft);
  }
  if (changed) location.reload();
  else list(drafts.orphans());
}

notice.querySelector("button").addEventListener("click", () => {
  for (const draft of drafts.orphans()) drafts.drop(draft);
  list([]);
});

sendLeftovers();
