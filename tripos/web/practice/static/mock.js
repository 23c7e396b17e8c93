// The mock paper's clock. The server holds the deadline; this only shows it, and hands in on time.

import { announce, form } from "./answers.js";

const WARNINGS = [1, 5, 15];
const clock = document.getElementById("clock");
const handIn = document.getElementById("hand-in");
const deadline = Date.now() + 1000 * Number(clock.dataset.seconds);
const secondsLeft = () => Math.max(0, Math.ceil((deadline - Date.now()) / 1000));
let warned = secondsLeft() / 60;

function tick() {
  const seconds = secondsLeft();
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const padded = (number) => String(number).padStart(2, "0");
  clock.textContent = `${hours ? `${hours}:${padded(minutes)}` : minutes}:${padded(seconds % 60)} left`;
  clock.classList.toggle("late", seconds <= 300);
  const warning = WARNINGS.find((mark) => seconds <= 60 * mark);
  if (warning < warned) {
    warned = warning;
    announce(`${warning} minute${warning === 1 ? "" : "s"} left.`);
  }
  if (seconds === 0) form.requestSubmit(handIn);
  else setTimeout(tick, 500);
}

form.addEventListener("submit", (event) => {
  const empty = [...form.querySelectorAll("[data-answer]")].filter((box) => !box.value.trim()).length;
  const question = `Hand in now${empty ? `, with ${empty} ${empty === 1 ? "box" : "boxes"} empty` : ""}?`;
  if (event.submitter !== handIn || (secondsLeft() > 0 && !confirm(question))) event.preventDefault();
});

tick();
