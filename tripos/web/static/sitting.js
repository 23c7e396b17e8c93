// The bar over a page of answers: whether they are saved, the time left, and what is wrong. See templates/sitting.html.

import { Countdown } from "./clock.js";
import { Saver } from "./saver.js";

const LAST_SECONDS = 10;
const WARNING_MINUTES = [1, 5, 15];
const ENDINGS = { closed: "Your time is up.", handed_in: "You have handed in.", waiting: "The exam has been put off." };

const byId = (id) => document.getElementById(id);
export const form = byId("answers");
/** Hears "state" when the server reports, "change" when there is news, and "time-up" when the clock runs out. */
export const events = new EventTarget();
/** Other things on their way to the server, such as files, each with its `failure` if it has one. */
export const sending = new Set();
let warned = Infinity;

// A screen reader would repeat a live region that was rewritten with the same words.
export function say(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export function announce(text) {
  const announcer = byId("announcer");
  announcer.textContent = announcer.textContent === text ? `${text}\u00a0` : text;
}

export const saver = new Saver(form, {
  onState: ({ seconds }) => {
    clock.set(seconds);
    events.dispatchEvent(new Event("state"));
  },
  onChange: show,
  hurried: () => clock.seconds < LAST_SECONDS,
});

const clock = new Countdown((seconds, text) => {
  const open = saver.phase === "open";
  const warning = (open && WARNING_MINUTES.find((minutes) => seconds < 60 * minutes)) || Infinity;
  say(byId("clock"), open && text ? `${text} left` : "");
  byId("clock").classList.toggle("soon", warning <= 5);
  if (warning < warned) announce(`Less than ${warning} minute${warning === 1 ? "" : "s"} left.`);
  warned = warning;
  if (!open || seconds > 0) return;
  events.dispatchEvent(new Event("time-up"));
  // The server has the last word, and may have given more time.
  if (!saver.failure) saver.flush();
});

function described(box, text) {
  if (!text.trim()) return "a blank";
  return box.input.type === "hidden" ? `a different set of photographs (${text.split(" ").length})` : text;
}

/** The notice under a box, made from the template of this name. */
function notice(box, kind) {
  const place = byId(`${box.field}-saving`);
  if ((place.dataset.kind ?? "") !== kind) {
    place.dataset.kind = kind;
    place.replaceChildren(...(kind ? [byId(`${kind}-notice`).content.cloneNode(true)] : []));
    for (const button of place.querySelectorAll("button")) {
      button.addEventListener("click", () => {
        saver.choose(box, button.value === "mine");
        box.input.focus();
      });
    }
  }
  return place;
}

function showBox(box, open) {
  const { input, rival, stray, tooLong } = box;
  const kind = tooLong ? "long" : rival && open ? "rival" : stray ? "stray" : "";
  const place = notice(box, kind);
  if (kind === "long") say(place.querySelector("span"), `${box.value.length} characters, and the limit is ${box.longest}`);
  else if (kind) say(place.querySelector(".typed"), described(box, kind === "rival" ? rival.text : stray.value));
  input.closest(".answer").classList.toggle("unsaved", Boolean(kind || (box.unsaved && (saver.failure || !open))));
  input[input.matches("select") ? "disabled" : "readOnly"] = !open && !tooLong;
}

function trouble() {
  const { unsaved, phase } = saver;
  const failure = saver.failure ?? [...sending].find((each) => each.failure)?.failure;
  if (failure) {
    if (failure.status === 404) return "This link no longer works. Ask your lecturer for a new one, and open it in this browser.";
    const why = (failure.status === 0 && form.dataset.unreachable) || failure.message;
    if (!unsaved.length && !sending.size) return `${why} All your answers so far are saved.`;
    if (!saver.drafts.safe || sending.size) return `${why} Keep this page open: it will keep trying.`;
    return `${why} What you typed is kept in this browser, and this page will keep trying.`;
  }
  if (phase !== "open") {
    const fate = unsaved.every((box) => box.late === "kept") ? form.dataset.late : form.dataset.lost;
    return ENDINGS[phase] + (unsaved.length ? ` What is outlined in red was not saved in time. ${fate}` : "");
  }
  if (unsaved.some((box) => box.tooLong)) return "An answer is too long to save. Shorten the one outlined in red.";
  if (unsaved.some((box) => box.rival || box.stray)) {
    return "Another tab has changed an answer. Choose one at the box outlined in red.";
  }
  return "";
}

export function show() {
  const message = trouble();
  const state = saver.unsaved.length || sending.size ? (message ? "failed" : "saving") : "saved";
  byId("save-state").dataset.state = state;
  say(byId("save-state"), { saved: "All saved", saving: "Saving…", failed: "Not saved" }[state]);
  say(byId("trouble"), message);
  byId("trouble").hidden = !message;
  for (const box of saver.boxes) showBox(box, saver.phase === "open");
  events.dispatchEvent(new Event("change"));
}

/** Save what is waiting. If anything is still unsaved, go to it and resolve to false. */
export async function allSaved() {
  // A save that was already under way may have left prose behind.
  for (let tries = 0; tries < 2 && saver.unsaved.length; tries++) await saver.flush();
  const [box] = saver.unsaved;
  box?.input.closest(".answer").scrollIntoView({ block: "center" });
  box?.input.focus();
  return !box && !sending.size;
}

addEventListener("beforeunload", (event) => {
  const held = saver.boxes.some((box) => box.unsaved && !box.late);
  if (held) saver.flush();
  // Practice can rely on its drafts. In an exam, an answer must reach the server in time.
  if (sending.size || (held && ("exam" in form.dataset || !saver.drafts.safe))) event.preventDefault();
});

// The answers travel only by the saver, so that an old tab cannot send stale ones with a button.
form.addEventListener("formdata", ({ formData }) => {
  for (const { field } of saver.boxes) formData.delete(field);
});

// After the scripts that import this one have added their listeners.
addEventListener("DOMContentLoaded", () => saver.start());
