// Keeps the boxes and the server in step. A box counts as saved only once the server has said so.

import { post } from "../requests.js";

const PAUSE_MS = 400;
const RETRY_MS = 2000;
const PATIENCE_MS = 8000;
const CHECK_MS = 15000;
// A request that is to outlive its page must be small.
const MOST_AT_ONCE = 16;
const NEVER_SAVED = { text: "", revision: 0 };

function withinPatience(request) {
  const silence = new Promise((_, reject) => setTimeout(reject, PATIENCE_MS, new Error("The server is not answering.")));
  return Promise.race([request, silence]);
}

export class Saver {
  /** Why the last request failed, or "". */
  failure = "";
  #sequence = 0;
  #timer;
  #due = Infinity;
  #running = null;
  #doubtOpen = false;

  /** `onState` gets each state that the server reports, and `onChange` is called when there is news to show. */
  constructor(form, { onState, onChange, hurried }) {
    Object.assign(this, { form, onState, onChange, hurried });
    const state = JSON.parse(form.dataset.state);
    this.phase = state.phase;
    // `base` is the server's revision that the box started from, and `rival` another page's answer that is in its way.
    this.boxes = [...form.querySelectorAll("[data-answer]")].map((input) => {
      const { text, revision } = state.answers[input.name] ?? NEVER_SAVED;
      return { input, base: revision, value: input.value, unsaved: input.value !== text, rival: null };
    });
  }

  get unsaved() {
    return this.boxes.filter((box) => box.unsaved);
  }

  start() {
    this.#restoreDrafts();
    for (const kind of ["input", "change"]) this.form.addEventListener(kind, ({ target }) => this.#edited(target));
    for (const kind of ["online", "focus"]) addEventListener(kind, () => this.flush());
    // A phone may never come back to a hidden page, so this cannot wait for a request that is under way.
    document.addEventListener("visibilitychange", () => {
      if (document.hidden && this.#ready().length) this.#exchange();
    });
    this.onState(JSON.parse(this.form.dataset.state));
    this.#changed();
    // A save from before a reload may still be on its way.
    this.#schedule(this.unsaved.length ? 0 : RETRY_MS);
  }

  /** Send all that is waiting, or with nothing waiting ask for the state. Resolves when that is done or has failed. */
  flush() {
    this.#running ??= this.#drain().finally(() => (this.#running = null));
    return this.#running;
  }

  /** Settle a clash with another page. */
  choose(box, mine) {
    const { rival } = box;
    Object.assign(box, { base: rival.revision, rival: null, unsaved: mine });
    if (!mine) this.#show(box, rival.text);
    this.#changed();
    this.flush();
  }

  async #drain() {
    clearTimeout(this.#timer);
    this.#due = Infinity;
    do await this.#exchange();
    while (!this.failure && this.#ready().length);
    this.#schedule((this.failure ? RETRY_MS : CHECK_MS) * (0.75 + Math.random() / 2));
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
    return this.phase === "open" ? this.unsaved.filter((box) => !box.rival) : [];
  }

  #edited(input) {
    const box = this.boxes.find((each) => each.input === input);
    if (!box || box.value === input.value) return;
    Object.assign(box, { value: input.value, unsaved: true });
    this.#changed();
    this.#schedule(this.hurried() ? 0 : PAUSE_MS);
  }

  async #exchange() {
    const { url, page, longest } = this.form.dataset;
    const sequence = ++this.#sequence;
    const sending = this.#doubtOpen ? [] : this.#ready().slice(0, MOST_AT_ONCE);
    const sent = new Map(sending.map((box) => [box, box.value]));
    const fields = { page, sequence };
    for (const [box, text] of sent) {
      fields[`text:${box.input.name}`] = text.slice(0, Number(longest));
      fields[`base:${box.input.name}`] = box.base;
    }
    try {
      const state = await withinPatience(post(url, fields));
      // Only the newest request can say that a box is saved: the server will let no earlier one overwrite it.
      if (sequence < this.#sequence) return;
      this.#doubtOpen = false;
      this.failure = "";
      this.#accept(state, sent);
    } catch (error) {
      if (sequence < this.#sequence) return;
      // A refusal may mean that time is up, which a request with no answers will find out.
      this.#doubtOpen = error.status === 403 && sent.size > 0;
      if (!this.#doubtOpen) this.failure = error.message;
    }
    this.#changed();
  }

  #accept(state, sent) {
    this.phase = state.phase;
    for (const box of state.phase === "waiting" ? [] : this.boxes) {
      const saved = state.answers[box.input.name] ?? NEVER_SAVED;
      const agrees = saved.text === box.value.trim();
      if (box.rival || state.conflicts.includes(box.input.name)) {
        Object.assign(box, agrees ? { base: saved.revision, rival: null, unsaved: false } : { rival: saved });
      } else if (sent.has(box)) {
        Object.assign(box, { base: saved.revision, unsaved: box.value !== sent.get(box) });
      } else if (box.unsaved) {
        // A save whose reply was lost may have got there in time.
        if (state.phase !== "open" && agrees) Object.assign(box, { base: saved.revision, unsaved: false });
      } else if (saved.revision > box.base) {
        box.base = saved.revision;
        this.#show(box, saved.text);
      }
    }
    this.onState(state);
  }

  #show(box, text) {
    if (box.input.value === text) return;
    box.input.value = text;
    box.value = box.input.value;
    // So that 'read as' follows.
    if (this.phase === "open") box.input.dispatchEvent(new Event("input", { bubbles: true }));
  }

  #changed() {
    this.#keepDrafts();
    this.onChange();
  }

  // What is not yet saved survives a reload of this tab, and goes when the tab is closed.
  #keepDrafts() {
    const drafts = Object.fromEntries(this.unsaved.map(({ input, value, base }) => [input.name, { value, base }]));
    try {
      if (this.unsaved.length) sessionStorage.setItem(this.form.dataset.drafts, JSON.stringify(drafts));
      else sessionStorage.removeItem(this.form.dataset.drafts);
    } catch {
      // Storage may be switched off.
    }
  }

  #restoreDrafts() {
    let drafts = {};
    try {
      drafts = JSON.parse(sessionStorage.getItem(this.form.dataset.drafts)) ?? {};
    } catch {
      // Storage may be switched off.
    }
    for (const box of this.boxes) {
      const draft = drafts[box.input.name];
      if (!draft || box.unsaved) continue;
      Object.assign(box, { base: draft.base, unsaved: true });
      this.#show(box, draft.value);
    }
  }
}
