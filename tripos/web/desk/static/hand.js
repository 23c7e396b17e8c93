// Hand marking by key. Letters and digits act only while no text is being typed.

const form = document.getElementById("marking");
const points = [...form.querySelectorAll('[name="point"]')];
const { marks, comment } = form.elements;
const worth = Number(form.dataset.worth);

function addUp() {
  const share = points.filter((point) => point.checked).length / points.length;
  marks.value = Math.round(100 * worth * share) / 100;
}

function giveAll(all) {
  for (const point of points) point.checked = all;
  marks.value = all ? worth : 0;
}

function toggleComment(line) {
  const lines = comment.value.split("\n").filter((each) => each.trim());
  comment.value = (lines.includes(line) ? lines.filter((each) => each !== line) : [...lines, line]).join("\n");
}

const keys = {
  0: () => giveAll(false),
  a: () => giveAll(true),
  m: () => marks.focus() ?? marks.select(),
  c: () => comment.focus() ?? comment.setSelectionRange(comment.value.length, comment.value.length),
  u: () => document.querySelector("#undo:not([hidden]) button")?.click(),
  arrowleft: () => document.getElementById("earlier").click(),
  arrowright: () => document.getElementById("later").click(),
};
points.slice(0, 9).forEach((point, index) => (keys[index + 1] = () => point.click()));
for (const point of points) point.addEventListener("change", addUp);
for (const button of form.querySelectorAll("[data-key]")) {
  keys[button.dataset.key] = () => toggleComment(button.value);
  button.addEventListener("click", keys[button.dataset.key]);
}

form.focus({ preventScroll: true });
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  const isTyping = event.target === marks || event.target === comment;
  let act = isTyping || event.target.matches(".line, .table") ? null : keys[event.key.toLowerCase()];
  if (event.key === "Escape" && isTyping) act = () => form.focus();
  if (event.key === "Enter" && !event.shiftKey && !event.target.matches("a, button, summary")) {
    act = () => form.requestSubmit();
  }
  if (!act) return;
  event.preventDefault();
  if (!event.repeat) act();
});
