// A lecturer's page: it keeps itself fresh, and its list of students can be searched.

const PAUSE_MS = 5000;
// A large class takes the server a while to sum up, and students' saves come first.
const IDLE_TIMES = 20;
const search = document.getElementById("search");
const stale = document.getElementById("stale");
const received = new Map([...document.querySelectorAll("[data-live]")].map((region) => [region.id, region.innerHTML]));

const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function filter() {
  const words = folded(search.value).split(/\s+/).filter(Boolean);
  const rows = [...document.querySelectorAll("[data-search]")];
  for (const row of rows) {
    const own = folded(row.dataset.search).split(/[\s,]+/);
    // 'Connected' must not find the disconnected, but part of a number should find an ID.
    row.hidden = !words.every((word) => own.some((each) => (/\d/.test(word) ? each.includes(word) : each.startsWith(word))));
  }
  const found = words.length ? `${rows.filter((row) => !row.hidden).length} of ${rows.length}` : "";
  if (document.getElementById("found").textContent !== found) document.getElementById("found").textContent = found;
}

function swapIn(page) {
  for (const fresh of new DOMParser().parseFromString(page, "text/html").querySelectorAll("[data-live]")) {
    if (received.get(fresh.id) === fresh.innerHTML) continue;
    received.set(fresh.id, fresh.innerHTML);
    const region = document.getElementById(fresh.id);
    const focused = region.contains(document.activeElement) && document.activeElement.outerHTML;
    region.replaceChildren(...fresh.childNodes);
    if (focused) [...region.querySelectorAll("a, button")].find((each) => each.outerHTML === focused)?.focus({ preventScroll: true });
  }
  filter();
}

async function refresh() {
  const start = performance.now();
  if (!document.hidden) {
    const fetched = fetch(stale.dataset.url, { signal: AbortSignal.timeout(20000) });
    const page = await fetched.then((reply) => (reply.ok ? reply.text() : null)).catch(() => null);
    stale.hidden = page !== null;
    if (page !== null) swapIn(page);
  }
  setTimeout(refresh, Math.min(Math.max(PAUSE_MS, IDLE_TIMES * (performance.now() - start)), 6 * PAUSE_MS));
}

search.closest("[hidden]").hidden = false;
search.addEventListener("input", filter);
setTimeout(refresh, PAUSE_MS);
