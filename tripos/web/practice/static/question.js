// Presses the page's buttons without leaving it: the server sends the page again, and what has changed is swapped in.

import { post } from "../requests.js";
import { allSaved, announce, form, saver, say } from "../sitting.js";
import "./printing.js";

const REGIONS = '[data-live], .answer > [id$="-verdict"]';
// Each region as the server last sent it, so that one which has not changed keeps its focus and scrolling.
const received = new Map();
let queue = Promise.resolve();
let presses = 0;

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

function refocus(button, letter, focused) {
  const byId = (id) => document.getElementById(id);
  if (button === "solution") {
    document.querySelector(`#solution-${letter} h3`).focus();
  } else if (["tutor", "tell", "lack", "offer"].includes(button)) {
    (byId(`told-${letter}`) ?? byId(`finding-${letter}`))?.focus();
  } else if (focused && document.activeElement === document.body) {
    (byId(focused) ?? byId(`open-${letter}`))?.focus({ preventScroll: true });
  }
}

/** `fields` go with the press. The answers do not: they are saved first. */
function press(action, fields = []) {
  const turn = ++presses;
  const [button, letter] = action.split("-");
  const refusal = document.getElementById(`refusal-${letter}`);
  queue = queue.then(async () => {
    // Another tab may have changed a box, and the verdict must be on what is shown.
    if (button !== "tick") await saver.flush();
    const isReady = ["tick", "hint"].includes(button) || (await allSaved());
    const reply = isReady ? await post(form.action, [...fields, ["do", action]]).catch((error) => error) : null;
    say(refusal, reply instanceof Error ? `That was not done. ${reply.message}` : "");
    // A later press brings a later page, and this one would undo a tick made since.
    if (!reply?.page || turn !== presses) return;
    const focused = document.activeElement.id;
    swapIn(reply.page);
    announce(reply.announcement);
    refocus(button, letter, focused);
  });
}

function pressButton(button) {
  const tutor = button.closest(".tutor");
  press(button.value, [...(tutor?.querySelectorAll("input, select") ?? [])].map(({ name, value }) => [name, value]));
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (event.submitter?.value.includes("-")) pressButton(event.submitter);
});

form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing || !event.target.matches('input[type="text"]')) return;
  event.preventDefault();
  pressButton(event.target.closest(".asking")?.querySelector("button") ?? event.target.closest(".part").querySelector('[value^="check-"]'));
});

form.addEventListener("input", ({ target }) => {
  if (target.type === "checkbox") {
    const letter = target.name.split("-")[1];
    const [now, before] = target.checked ? [target.value, ""] : ["", target.value];
    press(`tick-${letter}`, [[target.name, now], [`ticked-${letter}`, before]]);
  } else if (target.matches("[data-answer]")) {
    document.getElementById(`${target.id}-verdict`).replaceChildren();
    received.delete(`${target.id}-verdict`);
  }
});
