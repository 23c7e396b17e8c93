// The candidate's paper: announcements, and handing in.

import { allSaved, events, form, saver, say } from "../sitting.js";
import { showAnnouncements } from "./announcements.js";
import "./photos.js";

const byId = (id) => document.getElementById(id);
let heard = 0;

events.addEventListener("state", () => {
  const { closes, announcements } = saver.state;
  say(byId("closes"), closes);
  if (announcements.length <= heard) return;
  showAnnouncements(announcements);
  // Whatever is new stays in view until it is put away.
  const unread = announcements.slice(byId("news").hidden ? heard : Number(byId("news").dataset.from));
  byId("news").dataset.from = announcements.length - unread.length;
  byId("news").hidden = false;
  say(byId("news").querySelector("span"), unread.map(([, text]) => text).join("\n"));
  heard = announcements.length;
});

byId("news").querySelector("button").addEventListener("click", () => (byId("news").hidden = true));

events.addEventListener("change", () => {
  byId("ended").hidden = ["open", "waiting"].includes(saver.phase);
  byId("review").hidden = saver.phase !== "open";
});

form.addEventListener("submit", (event) => event.preventDefault());

byId("review").addEventListener("click", async (event) => {
  event.preventDefault();
  if (await allSaved()) location.assign(byId("review").href);
});
