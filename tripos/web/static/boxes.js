// Shows how each entry will be read. It posts {field, text} to the nearest data-read-url, which replies with a Reading.

import { post } from "./requests.js";

const PAUSE_MS = 250;
const timers = new WeakMap();

async function preview(input, url) {
  const text = input.value;
  // The preview is a courtesy: without it the entry can still be saved and marked.
  const reading = await post(url, { field: input.name, text }).catch(() => ({ text: "", problem: false }));
  const output = document.getElementById(`${input.id}-reading`);
  if (input.value !== text || !output) return;
  output.textContent = reading.text;
  output.classList.toggle("problem", reading.problem);
}

document.addEventListener("input", ({ target }) => {
  const url = target.closest("[data-read-url]")?.dataset.readUrl;
  if (!url || !target.matches("input[data-answer][type=text]:not([readonly])")) return;
  clearTimeout(timers.get(target));
  timers.set(target, setTimeout(preview, PAUSE_MS, target, url));
});
