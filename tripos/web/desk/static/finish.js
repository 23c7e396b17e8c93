// A large class takes a while, and a second press would only be refused.

document.getElementById("finish").addEventListener("submit", ({ target }) => {
  target.querySelector("button").disabled = true;
  document.getElementById("working").textContent = "Writing… 300 scripts take about a minute.";
});
