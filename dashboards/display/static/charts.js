// Draws each element with a data-chart, which holds a Chart of charts/chart.py, with plotly.js.
"use strict";

const charts = (() => {
  const PRINT_WIDTH = 680;
  const DASHES = ["solid", "5px,3px", "2px,2px", "9px,3px,2px,3px", "12px,4px"];
  const FEWEST_SLOTS = 8; // fewer bars than this keep the width that they would have among so many
  const drawn = new Map(); // the width that each was drawn at
  let printing = false;
  let loading;

  const precise = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
  const rounded = (value) => (value > 0.005 && value < 0.95 ? "<1" : Math.round(value).toLocaleString("en"));
  const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
  // plotly.js reads tags and entities in any text, and variables in some.
  const plain = (text) => text.replace(/[&<>%$]/g, (sign) => `&#${sign.charCodeAt(0)};`);

  const bars = (y, fill, more) => ({ type: "bar", y, marker: { color: colour(fill) }, ...more });
  const line = (y, stroke, width, dash, more) => ({
    type: "scatter", mode: "lines", y, cliponaxis: false, line: { color: colour(stroke), width, dash }, ...more,
  });
  const dots = (y, size) => (y.filter((value) => value != null).length > 40 ? {} : { mode: "lines+markers", marker: { size } });
  const ends = (ranges, end) => ranges.map((range) => range?.[end] ?? null);
  const stacked = (layers, x) => layers.reduce((sum, { role, values }) => sum + ((role === "share" && values[x]) || 0), 0);
  const unnamed = { showlegend: false, hoverinfo: "skip", hovertemplate: null };

  // The traces of a layer. `nth` counts the layers of its role, and `width` is a bar's.
  const ROLES = {
    count: (y, { width }) => [bars(y, "bars", { width })],
    running: (y, { width }) => [
      bars(y, "bars", { width, marker: { color: colour("bars-faint"), line: { color: colour("bars"), width: 1.5 } } }),
    ],
    band: (y) => [bars(y.map((range) => range && range[1] - range[0]), "band", { base: ends(y, 0), width: 1, zorder: -1 })],
    forecast: (y) => [line(y, "accent", 2.5, "solid", dots(y, 7))],
    target: (y) => [line(y, "alarm", 2, "7px,5px", y.length ? {} : { y: [null] })],
    observed: (y) => [line(y, "text", 2, "solid", dots(y, 4))],
    ribbon: (y) => [
      line(ends(y, 0), "band", 0, "solid", unnamed),
      line(ends(y, 1), "band", 0, "solid", { fill: "tonexty", fillcolor: colour("band") }),
    ],
    path: (y) => [line(y, "accent", 2.5, "solid")],
    curve: (y, { nth }) => [line(y, `curve-${nth}`, 1.5, DASHES[nth])],
    "other-curve": (y) => [line(y, "bars-faint", 1, "solid", unnamed)],
    share: (y, { nth, width, below }) => [bars(y, `share-${nth}`, { width, base: y.map((_, x) => below(x)) })],
    gap: (y) => [bars(y, "unknown-tint", { width: 1, yaxis: "y2" })],
    excluded: (y) => [
      bars(y, "bars", {
        width: 1, yaxis: "y2", base: y.map((height) => 1 - height),
        marker: { color: "rgba(0,0,0,0)", pattern: { shape: "/", size: 7, solidity: 0.2, bgcolor: "rgba(0,0,0,0)", fgcolor: colour("unknown"), fgopacity: 0.6 } },
      }),
    ],
  };

  function traces({ labels, layers, counts }) {
    const format = (value) => (counts || value >= 100 ? rounded(value) : precise.format(value));
    const width = 0.75 * Math.min(1, labels.length / FEWEST_SLOTS);
    return layers.flatMap(({ role, label, values, notes }, index) => {
      const peers = layers.slice(0, index).filter((layer) => layer.role === role);
      const below = (x) => stacked(peers, x);
      const said = values.map((value, x) => (value == null ? "" : notes[x] ?? [value].flat().map(format).join(" to ")));
      return ROLES[role](values, { nth: peers.length, width, below }).map((trace) => ({
        name: plain(label),
        legendgroup: `${index}`,
        x: trace.y.map((_, x) => `${x}`),
        hovertext: said.map((text) => plain(`${label}: ${text}`)),
        hovertemplate: said.map((text) => (text ? "%{hovertext}<extra></extra>" : "")),
        hoverinfo: said.map((text) => (text ? "text" : "none")),
        ...trace,
      }));
    });
  }

  function layout({ labels, layers, counts }, width, height) {
    const top = Math.max(0, ...layers.flatMap(({ role, values }) => (role === "share" ? values.map((_, x) => stacked(layers, x)) : values.flat())));
    const longest = Math.max(...labels.map((label) => label.length));
    const ticks = Math.max(1, Math.floor((width - 50) / (7 * longest + 24)));
    const axis = { fixedrange: true, automargin: true, zeroline: false, tickfont: { color: colour("muted") } };
    return {
      width,
      height,
      margin: { l: 8, r: 14, t: 6, b: 8, pad: 4 },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: colour("text") },
      barmode: "overlay",
      dragmode: false,
      hovermode: "x unified",
      hoverdistance: 1,
      hoverlabel: { bgcolor: colour("card"), bordercolor: colour("line") },
      showlegend: layers.length > 1 || layers[0].role === "share",
      legend: { orientation: "h", x: 0, y: 0, xref: "container", yref: "container", yanchor: "bottom", traceorder: "normal", itemdoubleclick: false },
      // Places, not labels, are the categories: a file may use one label twice.
      xaxis: {
        ...axis, type: "category", categoryarray: labels.map((_, x) => `${x}`), labelalias: { ...labels.map(plain) },
        range: [-0.5, labels.length - 0.5], dtick: Math.ceil(labels.length / ticks), tickangle: 0, showgrid: false,
        spikecolor: colour("bars"), spikethickness: -2, spikedash: "solid",
      },
      yaxis: {
        ...axis, rangemode: "tozero", nticks: 6, gridcolor: colour("line"), tickformat: ",~r",
        ...(counts && top < 5 && { dtick: 1 }), ...(top === 0 && { range: [0, 1] }),
      },
      yaxis2: { overlaying: "y", range: [0, 1], visible: false, fixedrange: true },
    };
  }

  function draw(box) {
    const chart = JSON.parse(box.dataset.chart);
    const width = printing ? PRINT_WIDTH : box.clientWidth;
    if (!width || drawn.get(box) === width) return;
    drawn.set(box, width);
    const height = parseFloat(getComputedStyle(box).getPropertyValue(printing ? "--printed-height" : "--height"));
    Plotly.newPlot(box, traces(chart), layout(chart, width, height), { displayModeBar: false, showTips: false, staticPlot: printing });
  }

  // The library is large, so only a page with a chart loads it. A report carries it compressed.
  async function loadLibrary() {
    const { address, packed } = document.getElementById("library").dataset;
    const script = document.createElement("script");
    if (!packed) {
      return new Promise((onload, onerror) => document.head.append(Object.assign(script, { src: address, onload, onerror })));
    }
    // A headless browser prints as soon as the page has loaded. A frame that is still being written puts that off.
    const frame = document.createElement("iframe");
    if (top === window) document.head.appendChild(frame).contentDocument?.open();
    try {
      const bytes = Uint8Array.fromBase64?.(packed) ?? Uint8Array.from(atob(packed), (sign) => sign.charCodeAt(0));
      script.text = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
      document.head.append(script);
    } finally {
      frame.contentDocument?.close();
      frame.remove();
    }
  }

  // A long report draws only what is scrolled to.
  const resized = new ResizeObserver((entries) => requestAnimationFrame(() => entries.forEach(({ target }) => target.isConnected && draw(target))));
  const nearby = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) if (isIntersecting) resized.observe(target);
  }, { rootMargin: "1000px" });
  const boxes = () => [...document.querySelectorAll("[data-chart]")];

  // Draws the charts that are new to the page, and lets go of those that have left it.
  async function update() {
    if (!boxes().length && !drawn.size) return;
    try {
      await (loading ??= loadLibrary());
    } catch (error) {
      loading = undefined; // the next refresh tries again
      throw error;
    }
    for (const box of drawn.keys()) if (!box.isConnected && drawn.delete(box)) Plotly.purge(box);
    nearby.disconnect();
    resized.disconnect();
    for (const box of boxes()) nearby.observe(box);
  }

  function restyle(onPaper) {
    printing = onPaper;
    document.documentElement.classList.toggle("printing", onPaper);
    for (const box of drawn.keys()) drawn.set(box, 0);
    if (onPaper && window.Plotly) boxes().forEach(draw);
    else update();
  }

  addEventListener("beforeprint", () => restyle(true));
  addEventListener("afterprint", () => restyle(false));
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => printing || restyle(false));

  update();
  return { update };
})();
