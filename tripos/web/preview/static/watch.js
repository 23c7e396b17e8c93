// Reloads the page, which keeps its place, once the question's files have changed.

const INTERVAL = 500;
const { url, version } = document.getElementById("watch").dataset;
const stopped = document.getElementById("stopped");

async function look() {
  try {
    const latest = await (await fetch(url)).json();
    stopped.hidden = true;
    if (latest.version !== version) return location.reload();
  } catch {
    stopped.hidden = false;
  }
  setTimeout(look, INTERVAL);
}

setTimeout(look, INTERVAL);
