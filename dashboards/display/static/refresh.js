// Keeps an open page fresh without losing the reader's place, and says so when it cannot.
"use strict";

(() => {
  const PATIENCE = 20_000;
  const interval = 1000 * document.body.dataset.refreshSeconds;
  const offline = document.getElementById("offline");
  let timer;

  // Returns what makes an old node and a fresh one the same thing. Nodes with equal keys are paired in order.
  function keyOf(node) {
    if (!(node instanceof Element)) return node.nodeName;
    const link = node.matches("tr, li") ? node.querySelector("a") : node;
    const name = node.id || node.dataset.chart || node.getAttribute("name") || link?.getAttribute("href");
    return `${node.nodeName} ${name ?? node.classList[0]}`;
  }

  // Moving such a node would drop the focus or the selection, so its neighbours are moved around it.
  function isInUse(node) {
    const { anchorNode, focusNode } = getSelection();
    return [document.activeElement, anchorNode, focusNode].some((used) => node.contains(used));
  }

  // Replaces only the characters that differ, so that a selection around them stays.
  function updateText(old, text) {
    const [before, shorter] = [old.data, Math.min(old.length, text.length)];
    let start = 0;
    let end = 0;
    while (start < shorter && before[start] === text[start]) start++;
    while (end < shorter - start && before.at(-1 - end) === text.at(-1 - end)) end++;
    const stale = before.length - start - end;
    old.insertData(start + stale, text.slice(start, text.length - end));
    old.deleteData(start, stale);
  }

  function updateAttributes(old, fresh) {
    for (const name of old.getAttributeNames()) if (name !== "open" && !fresh.hasAttribute(name)) old.removeAttribute(name);
    for (const { name, value } of fresh.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }

  // Makes `old` read like `fresh`, and returns it. The nodes that stay keep their focus, selection, scrolling and input.
  function update(old, fresh) {
    if (old.isEqualNode(fresh) || old.dataset?.chart) return old;
    if (!(old instanceof Element)) return updateText(old, fresh.data), old;
    updateAttributes(old, fresh);
    const unpaired = new Map();
    for (const child of old.childNodes) unpaired.set(keyOf(child), [...(unpaired.get(keyOf(child)) ?? []), child]);
    const wanted = [...fresh.childNodes].map((child) => {
      const same = unpaired.get(keyOf(child))?.shift();
      return same ? update(same, child) : child;
    });
    for (const gone of [...unpaired.values()].flat()) gone.remove();
    let next = old.firstChild;
    for (const child of wanted) {
      if (child === next || (child.parentNode === old && isInUse(child))) next = child.nextSibling;
      else old.insertBefore(child, next);
    }
    return old;
  }

  async function refresh() {
    try {
      // Not location.href, which fetch refuses if it holds a password.
      const address = location.origin + location.pathname + location.search;
      const response = await fetch(address, { signal: AbortSignal.timeout(PATIENCE) });
      if (!response.ok && ![400, 404].includes(response.status)) throw new Error(response.statusText);
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      for (const part of ["#updated", "main"]) update(document.querySelector(part), page.querySelector(part));
      document.title = page.title;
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

  document.addEventListener("visibilitychange", () => document.hidden || schedule(0));
  schedule(interval);
})();
