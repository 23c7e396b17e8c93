// Photographs of a sketch. Each is sent by itself; its name is then saved in a hidden box, like any other answer.

import { post } from "../requests.js";
import { events, form, saver, say, sending, show } from "../sitting.js";

const RETRY_MS = 3000;
const PASSING_FAULTS = [0, 429, 500, 502, 503, 504, 507];
const { photosUrl, mostPhotos, largestPhoto } = form.dataset;

async function upload(file) {
  const job = {};
  sending.add(job);
  try {
    for (;;) {
      show();
      try {
        return (await post(photosUrl, file)).name;
      } catch (error) {
        if (!PASSING_FAULTS.includes(error.status)) throw error;
        job.failure = error;
      }
      show();
      await new Promise((resume) => setTimeout(resume, RETRY_MS));
    }
  } finally {
    sending.delete(job);
  }
}

for (const place of form.querySelectorAll(".photos")) {
  const [box, chooser, list, note] = ["[data-answer]", "[type=file]", "ul", ".note"].map((each) => place.querySelector(each));
  const names = () => box.value.split(" ").filter(Boolean);
  let drawn;
  let waiting = 0;

  function setNames(all) {
    box.value = [...new Set(all)].join(" ");
    box.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function thumbnail(name, index) {
    const item = document.getElementById("photo").content.cloneNode(true);
    const link = Object.assign(item.querySelector("a"), { href: `${photosUrl}/${name}` });
    link.append(Object.assign(new Image(), { src: link.href, alt: `Photograph ${index + 1}` }));
    item.querySelector("button").addEventListener("click", () => {
      setNames(names().filter((each) => each !== name));
      chooser.focus();
    });
    return item;
  }

  async function add(file) {
    if (names().length + waiting >= mostPhotos) throw new Error(`A part may have ${mostPhotos} photographs. Remove one first.`);
    if (file.size > largestPhoto) throw new Error(`A photograph may be at most ${largestPhoto / 1e6} MB.`);
    waiting += 1;
    const name = await upload(file).finally(() => (waiting -= 1));
    setNames([...names(), name].slice(-mostPhotos));
  }

  chooser.addEventListener("change", async () => {
    const files = [...chooser.files];
    say(note, "");
    chooser.value = "";
    const refusals = await Promise.all(files.map((file) => add(file).catch(({ message }) => `${file.name} was not sent. ${message}`)));
    say(note, refusals.filter(Boolean).join(" "));
    show();
  });

  events.addEventListener("change", () => {
    if (drawn !== box.value) list.replaceChildren(...names().map(thumbnail));
    drawn = box.value;
    for (const control of place.querySelectorAll("button, [type=file]")) control.disabled = saver.phase !== "open";
  });
}
