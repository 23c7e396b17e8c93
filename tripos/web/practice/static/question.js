// Presses the page's buttons without leaving it: the server sends the page again, and what has changed is swapped in.

import { announce, form, send } from "./answers.js";

const REGIONS = '[data-live], .answer > [id$="-verdict"]';
// Each region as the server last sent it, so that one which has not changed keeps its focus and scrolling.
const received = new Map();

function swapIn(page) {
  for (const fresh of new DOMParser().parseFromString(page, "text/html").querySelectorAll(REGIONS)) {
    const region = document.getElementById(fresh.id);
    const box = fresh.closest(".answer")?.querySelector("[data-answer]");
    // A verdict on text that has been changed meanwhile is no verdict on what is there now.
    if (box && document.getElementById(box.id).value.trim() !== box.value) continue;
    if (received.get(fresh.id) === fresh.innerHTML) continue;
    received.set(fresh.id, fresh.innerHTML);
    region.replaceChildren(...fresh.childNodes);
  }
}

let presses = 0;

async function press(action) {
  const turn = ++presses;
  const reply = await send(() => [...new FormData(form), ["do", action]]);
  // A later press brings a later page, and this one would undo a tick made since.
  if (!reply || turn !== presses) return;
  const focused = document.activeElement.id;
  swapIn(reply.page);
  announce(reply.announcement);
  const [button, letter] = action.split("-");
  if (button === "solution") {
    document.querySelector(`#solution-${letter} h3`).focus();
  } else if (focused && document.activeElement === document.body) {
    (document.getElementById(focused) ?? document.getElementById(`open-${letter}`))?.focus({ preventScroll: true });
  }
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  press(event.submitter?.value ?? "save");
});

form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing || !event.target.matches("input[data-answer]")) return;
  event.preventDefault();
  press(event.target.closest(".part").querySelector('[value^="check-"]').value);
});

form.addEventListener("input", ({ target }) => {
  if (target.type === "checkbox") {
    press("save");
  } else if (target.matches("[data-answer]")) {
    document.getElementById(`${target.id}-verdict`).replaceChildren();
    received.delete(`${target.id}-verdict`);
  }
});
