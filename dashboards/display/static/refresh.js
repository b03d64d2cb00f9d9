// Keeps an open page fresh without losing the reader's place, and says so when it cannot.
"use strict";

(() => {
  const PATIENCE = 20_000;
  const interval = 1000 * document.body.dataset.refreshSeconds;
  const offline = document.getElementById("offline");
  let timer;
  let shown; // the markup last swapped in

  function swap(fresh) {
    const main = document.querySelector("main");
    const typing = document.activeElement.form && document.activeElement;
    const scrolled = [...main.querySelectorAll(".scroll")].map((box) => box.scrollLeft);
    const focused = document.activeElement.getAttribute("href");
    for (const { id } of main.querySelectorAll("details[open]")) fresh.querySelector(`#${id}`)?.setAttribute("open", "");
    const form = main.querySelector("form");
    if (form && (typing || form.dataset.edited)) fresh.querySelector("form")?.replaceWith(form);
    const charted = new Map([...main.querySelectorAll("[data-chart]")].map((box) => [box.dataset.chart, box]));
    for (const box of fresh.querySelectorAll("[data-chart]")) {
      const same = charted.get(box.dataset.chart);
      if (charted.delete(box.dataset.chart)) box.replaceWith(same);
    }
    main.replaceWith(fresh);
    fresh.querySelectorAll(".scroll").forEach((box, index) => (box.scrollLeft = scrolled[index] ?? 0));
    const focus = typing || [...fresh.querySelectorAll("a")].find((a) => a.getAttribute("href") === focused);
    focus?.focus({ preventScroll: true });
  }

  async function refresh() {
    try {
      // Not location.href, which fetch refuses if it holds a password.
      const address = location.origin + location.pathname + location.search;
      const response = await fetch(address, { signal: AbortSignal.timeout(PATIENCE) });
      if (!response.ok && ![400, 404].includes(response.status)) throw new Error(response.statusText);
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      const main = page.querySelector("main");
      document.getElementById("updated").textContent = page.getElementById("updated").textContent;
      document.title = page.title;
      if (main.innerHTML !== shown) {
        shown = main.innerHTML;
        swap(main);
      }
      offline.hidden = true;
      await charts.update();
    } catch {
      offline.hidden = false;
    }
    schedule(interval);
  }

  // A hidden tab goes on, as its title shows the number of alerts; browsers slow its timers down.
  function schedule(delay) {
    clearTimeout(timer);
    timer = setTimeout(refresh, delay);
  }

  document.addEventListener("input", ({ target }) => (target.form.dataset.edited = true));
  document.addEventListener("visibilitychange", () => document.hidden || schedule(0));
  schedule(interval);
})();
