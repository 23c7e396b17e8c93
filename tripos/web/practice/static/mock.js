// Handing a mock paper in, by choice or when its time is up. The server holds the deadline.

import { allSaved, events, form, saver } from "../sitting.js";
import "./printing.js";

const handIn = document.getElementById("hand-in");
let timeUp = false;
let leaving = false;

function leave() {
  if (leaving) return;
  leaving = true;
  // A form cannot be submitted while its submit event is still being heard.
  setTimeout(() => form.requestSubmit(handIn));
}

function leaveIfEnded() {
  const isEnded = timeUp || saver.phase !== "open";
  if (isEnded && !saver.failure && saver.boxes.every((box) => !box.unsaved || box.late === "kept")) leave();
}

events.addEventListener("time-up", () => (timeUp = true));
events.addEventListener("change", leaveIfEnded);

form.addEventListener("submit", async (event) => {
  if (leaving) return;
  event.preventDefault();
  if (event.submitter !== handIn) return;
  // Another tab may have filled some boxes.
  await saver.flush();
  if (leaving || !(await allSaved())) return;
  const empty = saver.boxes.filter((box) => !box.value.trim()).length;
  if (confirm(`Hand in now${empty ? `, with ${empty} ${empty === 1 ? "box" : "boxes"} empty` : ""}?`)) leave();
});
