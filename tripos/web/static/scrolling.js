// What is too wide for the screen scrolls, and must then be reachable by keyboard. What fits needs no tab stop.

function update() {
  for (const each of document.querySelectorAll(".card, .working .line, .table")) {
    const tall = each.matches(".table") && each.scrollHeight > each.clientHeight + 1;
    if (tall || each.scrollWidth > each.clientWidth) each.tabIndex = 0;
    else if (each.tabIndex === 0) each.removeAttribute("tabindex");
  }
}

const main = document.querySelector("main");
new ResizeObserver(update).observe(main);
new MutationObserver(update).observe(main, { childList: true, subtree: true });
document.fonts.addEventListener("loadingdone", update);
