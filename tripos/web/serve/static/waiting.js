// Shows the paper as soon as the server says that the exam is open.

import { Countdown } from "../clock.js";
import { post } from "../requests.js";
import { showAnnouncements } from "./announcements.js";

const { url, state } = document.getElementById("waiting").dataset;
const clock = new Countdown((_, text) => {
  document.getElementById("clock").textContent = text && `Opens in ${text}`;
});

function take({ seconds, announcements }) {
  clock.set(seconds);
  showAnnouncements(announcements);
}

function wait() {
  // The random part spreads a class's requests over a moment.
  setTimeout(ask, 1000 * (Math.min(clock.seconds, 15) + 0.2 + Math.random()));
}

async function ask() {
  const reply = await post(url, { page: "waiting", sequence: 0 }).catch(() => null);
  if (reply && reply.phase !== "waiting") return location.reload();
  if (reply) take(reply);
  wait();
}

take(JSON.parse(state));
wait();
