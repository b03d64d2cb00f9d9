// Draws each <canvas data-chart> with Chart.js. The attribute holds a Chart of charts.py.
"use strict";

const charts = (() => {
  const PRINT_SIZE = [680, 270];
  const DASHES = [[], [5, 3], [2, 2], [9, 3, 2, 3], [12, 4]];
  const drawn = new Map();
  let printing = false;

  const number = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
  const format = (value) => (Math.abs(value) >= 100 ? Math.round(value).toLocaleString("en") : number.format(value));
  const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

  const bar = (fill, more) => ({ type: "bar", backgroundColor: colour(fill), grouped: false, ...more });
  const line = (stroke, more) => ({
    type: "line", borderColor: colour(stroke), backgroundColor: colour(stroke), pointRadius: 0, ...more,
  });

  // A lower order is drawn on top. `nth` counts the layers of one role.
  const STYLES = {
    count: () => bar("bars", { order: 6, maxBarThickness: 44, borderRadius: 2 }),
    running: () => bar("bars-faint", { order: 5, maxBarThickness: 44, borderWidth: 1.5, borderColor: colour("bars") }),
    band: () => bar("band", { order: 7, barPercentage: 1, categoryPercentage: 1, minBarLength: 2, inflateAmount: 0 }),
    forecast: () => line("accent", { order: 1, borderWidth: 2.5, pointRadius: 3 }),
    target: () => line("alarm", { order: 2, borderWidth: 2, borderDash: [8, 5] }),
    observed: () => line("text", { order: 1, borderWidth: 2, pointRadius: 2.5 }),
    curve: (nth) => line(`curve-${nth}`, { order: 3, borderWidth: 1.5, borderDash: DASHES[nth] }),
    "other-curve": () => line("bars-faint", { order: 4, borderWidth: 1, unnamed: true }),
  };

  function datasets(layers) {
    return layers.map(({ role, label, values }, index) => {
      const nth = layers.slice(0, index).filter((layer) => layer.role === role).length;
      return { label, data: values, ...STYLES[role](nth) };
    });
  }

  function legendItems(chart) {
    const all = chart.data.datasets;
    return Chart.defaults.plugins.legend.labels.generateLabels(chart)
      .filter((item) => !all[item.datasetIndex].unnamed)
      .map((item) => {
        const { type, borderDash } = all[item.datasetIndex];
        return { ...item, lineDash: borderDash, pointStyle: type === "bar" ? "rect" : "line" };
      })
      .sort((a, b) => a.datasetIndex - b.datasetIndex);
  }

  function options() {
    const ticks = { color: colour("muted") };
    return {
      animation: false,
      responsive: !printing,
      maintainAspectRatio: false,
      devicePixelRatio: printing ? 2.5 : undefined,
      interaction: { mode: "period" },
      scales: {
        x: { grid: { display: false }, border: { color: colour("line") }, ticks: { ...ticks, maxRotation: 0, autoSkipPadding: 20 } },
        y: { beginAtZero: true, grid: { color: colour("line") }, border: { display: false }, ticks: { ...ticks, maxTicksLimit: 7, callback: format } },
      },
      plugins: {
        legend: {
          position: "bottom",
          labels: { color: colour("text"), usePointStyle: true, pointStyleWidth: 20, boxHeight: 9, generateLabels: legendItems },
        },
        tooltip: {
          position: "nearest",
          padding: 10,
          itemSort: (a, b) => a.datasetIndex - b.datasetIndex,
          callbacks: { label: ({ dataset, raw }) => ` ${dataset.label}: ${[raw].flat().map(format).join(" to ")}` },
        },
      },
    };
  }

  // Every value of the period under the pointer. The built-in modes stumble over layers that cover only some periods.
  Chart.Interaction.modes.period = (chart, event) => {
    const index = chart.scales.x.getValueForPixel(event.x);
    return chart.getSortedVisibleDatasetMetas()
      .filter((meta) => chart.data.datasets[meta.index].data[index] != null && !chart.data.datasets[meta.index].unnamed)
      .map((meta) => ({ element: meta.data[index], datasetIndex: meta.index, index }));
  };

  function draw(canvas) {
    drawn.get(canvas)?.destroy();
    if (printing) [canvas.width, canvas.height] = PRINT_SIZE;
    const { labels, layers } = JSON.parse(canvas.dataset.chart);
    drawn.set(canvas, new Chart(canvas, { type: "bar", data: { labels, datasets: datasets(layers) }, options: options() }));
  }

  // A long report draws only what is scrolled to.
  const nearby = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) if (isIntersecting && !drawn.has(target)) draw(target);
  }, { rootMargin: "2000px" });

  function redraw() {
    nearby.disconnect();
    for (const chart of drawn.values()) chart.destroy();
    drawn.clear();
    for (const canvas of document.querySelectorAll("canvas[data-chart]")) printing ? draw(canvas) : nearby.observe(canvas);
  }

  function setPrinting(value) {
    printing = value;
    document.documentElement.classList.toggle("printing", value);
    redraw();
  }

  Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
  addEventListener("beforeprint", () => setPrinting(true));
  addEventListener("afterprint", () => setPrinting(false));
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw);
  redraw();
  return { redraw };
})();
