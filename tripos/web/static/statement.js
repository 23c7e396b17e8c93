// Keeps a question's data and figure within reach of its boxes: a panel holds a copy of the statement in view.

const button = document.getElementById("show-data");
const panel = document.getElementById("data-panel");
const statements = [...document.querySelectorAll("[data-statement]")];
let copied;

function follow() {
  if (panel.hidden) return;
  const focused = document.activeElement.closest("[data-question]")?.getBoundingClientRect();
  const line = focused && focused.top < innerHeight && focused.bottom > 0 ? focused.top + 1 : innerHeight * 0.7;
  const reached = statements.findLast((each) => (each.closest("[data-question]") ?? each).getBoundingClientRect().top < line);
  if ((reached ?? statements[0]) === copied) return;
  copied = reached ?? statements[0];
  panel.replaceChildren(...copied.cloneNode(true).childNodes);
  panel.scrollTop = 0;
}

function setOpen(open) {
  panel.hidden = !open;
  button.setAttribute("aria-expanded", open);
  follow();
  if (open && document.activeElement.closest("#answers")) document.activeElement.scrollIntoView({ block: "nearest" });
}

button.hidden = false;
// A press must not take the cursor, or a phone's keyboard, from the box.
button.addEventListener("mousedown", (event) => event.preventDefault());
button.addEventListener("click", () => setOpen(panel.hidden));
addEventListener("keydown", ({ key }) => key === "Escape" && setOpen(false));
for (const kind of ["scroll", "focusin"]) addEventListener(kind, follow, { passive: true });
