// The candidate's paper: the time left, whether the answers are saved, and handing in.

import { Countdown } from "./clock.js";
import { Saver } from "./saver.js";

const LAST_SECONDS = 10;
const WARNING_SECONDS = 300;
const ENDINGS = { closed: "Your time is up.", handed_in: "You have handed in.", waiting: "The exam has been put off." };

const byId = (id) => document.getElementById(id);
const form = byId("answers");

// A screen reader would repeat a live region that was rewritten with the same words.
function say(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

const saver = new Saver(form, {
  onState: ({ seconds, closes }) => {
    say(byId("closes"), closes);
    clock.set(seconds);
  },
  onChange: show,
  hurried: () => clock.seconds < LAST_SECONDS,
});

const clock = new Countdown((seconds, text) => {
  const open = saver.phase === "open";
  const soon = open && seconds < WARNING_SECONDS;
  say(byId("clock"), open && text ? `${text} left` : "");
  say(byId("announcer"), soon ? "Less than five minutes left." : "");
  byId("clock").classList.toggle("soon", soon);
  // The server has the last word, and may have given more time.
  if (open && seconds === 0 && !saver.failure) saver.flush();
});

function showRival(box) {
  const place = byId(`${box.input.id}-verdict`);
  if (!box.rival || saver.phase !== "open") return place.replaceChildren();
  if (!place.firstElementChild) {
    place.append(byId("conflict").content.cloneNode(true));
    for (const button of place.querySelectorAll("button")) {
      button.addEventListener("click", () => {
        saver.choose(box, button.value === "mine");
        box.input.focus();
      });
    }
  }
  say(place.querySelector(".typed"), box.rival.text || "a blank");
}

function trouble() {
  const count = saver.unsaved.length;
  if (saver.phase !== "open") {
    const lost = " What is in the boxes outlined in red was not saved: tell your lecturer before you close this page.";
    return ENDINGS[saver.phase] + (count ? lost : "");
  }
  if (saver.failure) {
    return `${saver.failure} ${count ? "Keep this page open: it will keep trying." : "All your answers so far are saved."}`;
  }
  if (saver.boxes.some((box) => box.rival)) return "Another tab has changed an answer. Choose one at the box outlined in red.";
  return "";
}

function show() {
  const open = saver.phase === "open";
  const message = trouble();
  const state = saver.unsaved.length ? (message ? "failed" : "saving") : "saved";
  byId("save-state").dataset.state = state;
  say(byId("save-state"), { saved: "All saved", saving: "Saving…", failed: "Not saved" }[state]);
  say(byId("trouble"), message);
  byId("trouble").hidden = !message;
  byId("ended").hidden = open || saver.phase === "waiting";
  byId("review").hidden = !open;
  for (const box of saver.boxes) {
    box.input.classList.toggle("unsaved", box.unsaved && Boolean(box.rival || saver.failure || !open));
    box.input[box.input.matches("select") ? "disabled" : "readOnly"] = !open;
    showRival(box);
  }
}

form.addEventListener("submit", (event) => event.preventDefault());

byId("review").addEventListener("click", async (event) => {
  if (!saver.unsaved.length) return;
  event.preventDefault();
  await saver.flush();
  if (saver.unsaved.length) saver.unsaved[0].input.focus();
  else location.assign(byId("review").href);
});

addEventListener("beforeunload", (event) => {
  if (!saver.unsaved.length) return;
  saver.flush();
  event.preventDefault();
});

saver.start();
