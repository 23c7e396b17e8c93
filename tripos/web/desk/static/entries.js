// Saying what boxes hold. Enter saves one and goes to the next; it shows as saved only once it is on disk.

import { post } from "../requests.js";

const url = document.querySelector("[data-save-url]")?.dataset.saveUrl;
const fields = [...document.querySelectorAll(".entry :is(input, select)")];
const sent = new Map(fields.map((field) => [field, field.value]));
// One at a time, so that a correction never overtakes what it corrects.
let queue = Promise.resolve();
let unanswered = 0;

function show(field, state, text) {
  const row = field.closest(".row");
  row.dataset.state = state;
  row.querySelector(".state").textContent = text;
}

function acknowledge(field, reply) {
  const entry = field.closest(".entry");
  const count = document.querySelector('[data-count="readings"]');
  if (count && !("settled" in entry.dataset)) count.textContent = Math.max(0, count.textContent - 1);
  entry.dataset.settled = "";
  show(field, reply.problem ? "problem" : "saved", `Saved: ${reply.reading}`);
  field.closest(".row").querySelector(".outcome")?.remove();
  const undo = document.getElementById("undo");
  undo.hidden = false;
  undo.querySelector("button").value = reply.action;
  document.getElementById("latest").textContent = reply.summary;
}

function save(field) {
  const { candidate, label } = field.closest(".entry").dataset;
  const text = field.value;
  sent.set(field, text);
  show(field, "saving", "Saving…");
  unanswered += 1;
  queue = queue
    .then(() => post(url, { candidate, label, text }))
    .then((reply) => field.value === text && acknowledge(field, reply))
    .catch((error) => {
      sent.set(field, null);
      show(field, "failed", `NOT SAVED. ${error.message} Press Enter here to try again.`);
    })
    .finally(() => (unanswered -= 1));
}

const isChanged = (field) => field.value !== sent.get(field);

function move(field, step) {
  const next = fields[fields.indexOf(field) + step] ?? (step > 0 ? document.getElementById("onward") : field);
  next.focus({ preventScroll: true });
  next.scrollIntoView({ block: "center" });
}

for (const field of fields) {
  field.addEventListener("focus", () => field.select?.());
  field.addEventListener("blur", () => isChanged(field) && sent.get(field) !== null && save(field));
  field.addEventListener("keydown", (event) => {
    if (event.key === "F2") field.closest(".row").querySelector("a.writing")?.click();
    const step = field.matches("input") ? { ArrowUp: -1, ArrowDown: 1 }[event.key] : 0;
    if (event.isComposing || !(step || event.key === "Enter")) return;
    event.preventDefault();
    // A key held down must not accept readings that nobody has looked at.
    if (event.repeat && !step) return;
    if (!step && (isChanged(field) || !("settled" in field.closest(".entry").dataset))) save(field);
    move(field, step || (event.shiftKey ? -1 : 1));
  });
}
if (fields.includes(document.activeElement)) document.activeElement.select?.();

document.addEventListener("click", async (event) => {
  const link = event.target.closest("a.button");
  if (!link) return;
  event.preventDefault();
  await queue;
  const failed = fields.find(isChanged);
  if (failed) move(failed, 0);
  else location.assign(link.href);
});

addEventListener("beforeunload", (event) => (unanswered || fields.some(isChanged)) && event.preventDefault());
