// Keeps the boxes and the server in step, by the protocol of saving.py. A box is saved only once the server says so.

import { Drafts, isCurrent, page } from "./drafts.js";
import { post } from "./requests.js";

const PAUSE_MS = 400;
// Every save is kept, and prose is long.
const PROSE_PAUSE_MS = 2500;
const RETRY_MS = 2000;
const PATIENCE_MS = 8000;
const CHECK_MS = 15000;
const MOST_CHARACTERS_AT_ONCE = 20000;
const NEVER_SAVED = { text: "", revision: 0 };

function withinPatience(request) {
  const silence = new Promise((_, reject) => setTimeout(reject, PATIENCE_MS, new Error("The server is not answering.")));
  return Promise.race([request, silence]);
}

class Box {
  /** Another page's saved answer that is in the way of this one. */
  rival = null;
  /** Another page's draft, which is older than what this box holds. */
  stray = null;
  /** The closed page from which this one took over the text. */
  heirTo = null;
  /** Once time is up: "kept" if the server has the text, marked late, and "refused" if it would not take it. */
  late = "";

  /** `base` is the server's revision that the box started from. */
  constructor(input, { text, revision }) {
    Object.assign(this, { input, field: input.name, value: input.value, base: revision, unsaved: input.value !== text });
  }

  get label() {
    const question = this.field.split("-")[0].toUpperCase();
    return `${question}, ${this.input.closest(".answer").querySelector("label").textContent.trim().replace(/\s+/g, " ")}`;
  }

  get longest() {
    return Number(this.input.dataset.longest ?? Infinity);
  }

  get tooLong() {
    return this.unsaved && this.value.length > this.longest;
  }
}

export class Saver {
  /** Why the last request failed, or null. */
  failure = null;
  #sequence = 0;
  #timer;
  #due = Infinity;
  #running = null;
  #closed = false;

  /** `onState` gets each state that the server reports, and `onChange` is called when there is news to show. */
  constructor(form, { onState, onChange, hurried }) {
    Object.assign(this, { form, onState, onChange, hurried, state: JSON.parse(form.dataset.state) });
    this.drafts = new Drafts(form.dataset.drafts);
    this.boxes = [...form.querySelectorAll("[data-answer]")].map((input) => new Box(input, this.#saved(input.name)));
  }

  get phase() {
    return this.state.phase;
  }

  /** The boxes with something typed for them that does not yet count. */
  get unsaved() {
    return this.boxes.filter((box) => box.unsaved || box.stray);
  }

  start() {
    for (const kind of ["input", "change"]) this.form.addEventListener(kind, ({ target }) => this.#edited(target));
    for (const kind of ["online", "focus"]) addEventListener(kind, () => this.flush());
    // A phone may never come back to a hidden page, so this cannot wait for a request that is under way.
    document.addEventListener("visibilitychange", () => {
      if (document.hidden && this.#ready().length) this.#exchange();
    });
    for (const kind of ["pagehide", "pageshow"]) {
      addEventListener(kind, () => {
        this.#closed = kind === "pagehide";
        this.#keepDrafts();
      });
    }
    addEventListener("storage", () => {
      this.#adoptDrafts();
      this.onChange();
    });
    this.onState(this.state);
    this.#changed();
    // A save from before a reload may still be on its way.
    this.#schedule(RETRY_MS);
  }

  /** Send all that is waiting, or with nothing waiting ask for the state. Resolves when that is done or has failed. */
  flush() {
    this.#running ??= this.#drain().finally(() => (this.#running = null));
    return this.#running;
  }

  /** Settle a clash between what is in the box and another page's answer. */
  choose(box, mine) {
    const { rival, stray } = box;
    if (rival) {
      Object.assign(box, { base: rival.revision, rival: null, unsaved: mine });
      if (!mine) this.#show(box, rival.text);
    } else if (stray) {
      if (!mine) this.#show(Object.assign(box, { unsaved: true }), stray.value);
      this.#keepDrafts();
      this.drafts.drop(stray);
    }
    this.#changed();
    this.flush();
  }

  #saved(field) {
    return this.state.answers[field] ?? NEVER_SAVED;
  }

  async #drain() {
    clearTimeout(this.#timer);
    this.#due = Infinity;
    do await this.#exchange();
    while (!this.failure && this.#ready().some((box) => !this.#canWait(box)));
    const pause = this.failure ? RETRY_MS : this.#ready().length ? PROSE_PAUSE_MS : CHECK_MS;
    this.#schedule(pause * (0.75 + Math.random() / 2));
  }

  /** Prose that is still being typed. */
  #canWait({ input }) {
    return input.matches("textarea:focus") && this.phase === "open" && !this.hurried();
  }

  /** Further typing never puts a save off. */
  #schedule(delay) {
    if (performance.now() + delay >= this.#due) return;
    clearTimeout(this.#timer);
    this.#due = performance.now() + delay;
    this.#timer = setTimeout(() => {
      this.#due = Infinity;
      this.flush();
    }, delay);
  }

  #ready() {
    const open = this.phase === "open";
    if (this.phase === "waiting") return [];
    return this.boxes.filter((box) => box.unsaved && !box.tooLong && !(open ? box.rival : box.late));
  }

  #edited(input) {
    const box = this.boxes.find((each) => each.input === input);
    if (!box || box.value === input.value) return;
    Object.assign(box, { value: input.value, unsaved: true, late: "" });
    this.#changed();
    this.#schedule(this.hurried() ? 0 : this.#canWait(box) ? PROSE_PAUSE_MS : PAUSE_MS);
  }

  async #exchange() {
    const sequence = ++this.#sequence;
    const fields = { page, sequence };
    const sent = new Map();
    let room = MOST_CHARACTERS_AT_ONCE;
    for (const box of this.#ready()) {
      if ((room -= box.value.length) < 0) break;
      sent.set(box, box.value);
      Object.assign(fields, { [`text:${box.field}`]: box.value, [`base:${box.field}`]: box.base });
    }
    const outcome = await withinPatience(post(this.form.dataset.url, fields)).catch((error) => (error.reply?.phase ? error.reply : error));
    // Only the newest request can say that a box is saved: the server will let no earlier one overwrite it.
    if (sequence < this.#sequence) return;
    this.failure = outcome instanceof Error ? outcome : null;
    if (!this.failure) {
      this.state = outcome;
      if (this.phase !== "waiting") for (const box of this.boxes) this.#reconcile(box, sent.get(box));
      this.onState(this.state);
    }
    this.#changed();
  }

  /** `sent` is the text that the request held for this box, if any. */
  #reconcile(box, sent) {
    const { conflicts, pages, error, kept } = this.state;
    const saved = this.#saved(box.field);
    const agrees = saved.text === box.value.trim();
    const settle = (unsaved) => Object.assign(box, { base: saved.revision, rival: null, heirTo: null, late: "", unsaved });
    if (box.unsaved && (error || (this.phase !== "open" && sent === undefined))) {
      // A save whose reply was lost may have got there in time.
      if (agrees) settle(false);
      else if (sent === box.value) box.late = kept ? "kept" : "refused";
    } else if (box.rival || conflicts.includes(box.field)) {
      if (agrees || pages[box.field] === box.heirTo) settle(!agrees);
      else box.rival = saved;
    } else if (sent !== undefined) {
      settle(box.value !== sent);
    } else if (!box.unsaved && saved.revision > box.base) {
      this.#show(settle(false), saved.text);
    } else if (!box.unsaved && saved.revision < box.base) {
      // The server has gone back to an older copy of its records.
      settle(!agrees);
    }
  }

  #show(box, text) {
    if (box.input.value === text) return;
    const { input } = box;
    if (input.matches("select") && ![...input.options].some(({ value }) => value === text)) input.add(new Option(text));
    input.value = text;
    box.value = input.value;
    // So that 'read as' follows.
    input.dispatchEvent(new Event("input", { bubbles: true }));
  }

  #changed() {
    this.#adoptDrafts();
    this.#keepDrafts();
    this.onChange();
  }

  #keepDrafts() {
    const held = this.boxes.filter((box) => box.unsaved && box.late !== "kept");
    this.drafts.keep(held.map(({ field, label, value, base }) => ({ field, label, value, base })), this.#closed);
  }

  #adoptDrafts() {
    if (this.#closed) return;
    for (const box of this.boxes) box.stray = null;
    for (const draft of this.drafts.orphans()) {
      const box = this.boxes.find(({ field }) => field === draft.field);
      if (!box) continue;
      if (draft.value.trim() !== box.value.trim() || (!box.unsaved && draft.base > box.base)) {
        if (box.unsaved || !isCurrent(draft, this.state)) {
          box.stray ??= draft;
          continue;
        }
        Object.assign(box, { base: Math.max(box.base, draft.base), unsaved: true, heirTo: draft.closed ? draft.page : null });
        this.#show(box, draft.value);
        this.#schedule(0);
      }
      // It is ours before it ceases to be theirs.
      this.#keepDrafts();
      this.drafts.drop(draft);
    }
  }
}
