/** Fill the list under the cover, from pairs of a time and a text. */
export function showAnnouncements(announcements) {
  const list = document.getElementById("announcements");
  if (list.querySelectorAll("dd").length === announcements.length) return;
  const element = (tag, textContent) => Object.assign(document.createElement(tag), { textContent, className: "prose" });
  list.replaceChildren(...announcements.flatMap(([time, text]) => [element("dt", time), element("dd", text)]));
  list.parentElement.hidden = !announcements.length;
}
