// Shows the paper as soon as the server says that the exam is open.

import { post } from "../requests.js";
import { Countdown } from "./clock.js";

const { url, state } = document.getElementById("waiting").dataset;
const clock = new Countdown((_, text) => {
  document.getElementById("clock").textContent = text && `Opens in ${text}`;
});

function wait() {
  // The random part spreads a class's requests over a moment.
  setTimeout(ask, 1000 * (Math.min(clock.seconds, 15) + 0.2 + Math.random()));
}

async function ask() {
  const reply = await post(url, { page: "waiting", sequence: 0 }).catch(() => null);
  if (reply && reply.phase !== "waiting") return location.reload();
  if (reply) clock.set(reply.seconds);
  wait();
}

clock.set(JSON.parse(state).seconds);
wait();
