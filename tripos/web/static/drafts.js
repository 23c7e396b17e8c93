// What is typed but not yet saved is kept in the browser, so that it outlives its tab. Each page has its own drafts.

// An open page renews its drafts at every try. A hidden one may try only once a minute.
const SILENT_MS = 150000;
const LOADED = Date.now();
/** Names this load of the page. */
export const page = [...crypto.getRandomValues(new Uint32Array(2))].map((each) => each.toString(36)).join("");

function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null; // It is switched off, or full.
  }
}

export class Drafts {
  /** Whether the last drafts could be kept. */
  safe = true;
  #kept = [];

  /** `scope` names one person's paper. */
  constructor(scope) {
    this.prefix = `tripos ${scope} `;
  }

  /** Replace this page's drafts, each a {field, label, value, base}. `closed` says that this page will not save them. */
  keep(drafts, closed) {
    const keys = drafts.map(({ field }) => `${this.prefix}${page} ${field}`);
    this.safe = withStorage((storage) => {
      drafts.forEach((draft, index) => storage.setItem(keys[index], JSON.stringify({ ...draft, page, closed, at: Date.now() })));
      for (const key of this.#kept) if (!keys.includes(key)) storage.removeItem(key);
      return true;
    });
    this.#kept = keys;
  }

  /** The drafts of other pages that may be gone, newest first. */
  orphans() {
    const all = withStorage((storage) =>
      Object.keys(storage)
        .filter((key) => key.startsWith(this.prefix))
        .map((key) => ({ ...JSON.parse(storage.getItem(key)), key })),
    );
    return (all ?? [])
      .filter(({ page: theirs, closed, at }) => theirs !== page && (closed || at <= LOADED || Date.now() - at > SILENT_MS))
      .sort((first, second) => second.at - first.at);
  }

  drop({ key }) {
    withStorage((storage) => storage.removeItem(key));
  }
}

/** Whether nothing has been saved in a draft's box since it was typed, unless by its own page before it closed. */
export function isCurrent(draft, state) {
  const revision = state.answers[draft.field]?.revision ?? 0;
  return draft.base >= revision || (draft.closed && state.pages[draft.field] === draft.page);
}
