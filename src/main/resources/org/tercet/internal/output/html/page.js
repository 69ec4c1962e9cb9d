// What all cards share. Names come from users' files: they reach the page as text nodes or as
// canvas text, and never as HTML, as a format string or as the key of an object.
"use strict";

const INK = "#1c2530";
const SOFT = "#586473";
const ALARM = "#b3261e";
/** Keeps the extreme values off the edge of a chart, where they would be clipped. */
const MARGINS = ["1%", "1%"];
const DASHES = { solid: [], dashed: [7, 4], dotted: [2, 3], "dash-dot": [9, 3, 2, 3] };

/** A longer menu gets a search field. */
const LONGEST_MENU = 20;
const MOST_FOUND = 200;

/** By the name in a card's data-draw: a function of the card and its data. */
const drawers = {};

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function number(value, digits = 5) {
  if (!Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  if (size > 0 && size < 1e-5) return Number(value.toPrecision(3)).toExponential().replace(/^-/, "−");
  const rounded = size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
  return (rounded + 0).toLocaleString("en-US", { maximumFractionDigits: 12 }).replace("-", "−");
}

function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return low <= high ? [low, high] : [0, 1];
}

/** A labelled menu; onChange gets the index of the choice. */
function menu(label, names, chosen, onChange) {
  const select = element("select", "", ...names.map((name) => element("option", "", name)));
  select.selectedIndex = chosen;
  select.addEventListener("change", () => onChange(select.selectedIndex));
  return element("label", "", label, select);
}

/** A search field and the menu that it narrows; onChange gets the index among all the names. */
function searchedMenu(label, names, onChange) {
  const field = Object.assign(element("input"), { type: "search", placeholder: "Search by name or bus" });
  field.setAttribute("aria-label", `Search for a ${label.toLowerCase()}`);
  const count = element("output");
  const lower = names.map((name) => name.toLowerCase());
  let found = [];
  const chooser = menu(label, [], 0, (index) => onChange(found[index]));
  const narrow = () => {
    const wanted = field.value.trim().toLowerCase();
    const exact = (i) => lower[i].startsWith(`${wanted} `) || lower[i].endsWith(` ${wanted}`);
    found = [...lower.keys()].filter((i) => lower[i].includes(wanted)).sort((a, b) => exact(b) - exact(a));
    const shown = found.slice(0, MOST_FOUND);
    chooser.lastChild.replaceChildren(...shown.map((i) => element("option", "", names[i])));
    count.textContent = `${number(found.length)} of ${number(names.length)}` + (shown.length < found.length ? `; the menu has the first ${MOST_FOUND}` : "");
  };
  field.addEventListener("input", () => {
    narrow();
    if (found.length) onChange(found[0]);
  });
  narrow();
  return [field, chooser, count];
}

/** A tooltip: a heading, then rows of [key or "", name, value]. */
function tip(heading, rows) {
  const shown = rows.slice(0, 16);
  const lines = shown.map(([key, name, value]) => element("div", "", key, name, element("b", "", value)));
  if (rows.length > shown.length) lines.push(`and ${rows.length - shown.length} more`);
  return element("div", "tip", element("b", "", heading), ...lines);
}

/** A fill that can still be told from its neighbours in black and white. */
function hatching(ink) {
  const size = 8;
  const tile = Object.assign(element("canvas"), { width: size, height: size });
  const pen = tile.getContext("2d");
  pen.fillStyle = ink.colour;
  pen.fillRect(0, 0, size, size);
  pen.fillStyle = pen.strokeStyle = "rgba(255, 255, 255, 0.6)";
  if (ink.hatch === "dots") pen.fillRect(3, 3, 2, 2);
  if (ink.hatch === "level") pen.fillRect(0, 3, size, 1);
  if (ink.hatch === "upright") pen.fillRect(3, 0, 1, size);
  if (ink.hatch === "rising" || ink.hatch === "falling") {
    for (const shift of [-size, 0, size]) {
      pen.moveTo(shift, ink.hatch === "rising" ? size : 0);
      pen.lineTo(shift + size, ink.hatch === "rising" ? 0 : size);
    }
    pen.stroke();
  }
  return tile;
}

/** The little picture of a trace in a legend or a tooltip. */
function key(trace) {
  const canvas = Object.assign(element("canvas", "key"), { width: 44, height: 24 });
  const pen = canvas.getContext("2d");
  pen.scale(2, 2);
  pen.fillStyle = pen.strokeStyle = trace.colour;
  pen.lineWidth = 2;
  if (trace.shape === "bars") {
    pen.fillStyle = pen.createPattern(hatching(trace), "repeat");
    pen.fillRect(2, 0, 18, 12);
  } else if (trace.shape === "points") {
    pen.arc(11, 6, 4.5, 0, 7);
    trace.ringed ? pen.stroke() : pen.fill();
  } else {
    pen.setLineDash(DASHES[trace.dash]);
    pen.moveTo(0, 6);
    pen.lineTo(22, 6);
    pen.stroke();
  }
  return canvas;
}

function axis(name, settings) {
  return {
    type: "value",
    name,
    nameLocation: "middle",
    nameGap: 26,
    nameTextStyle: { color: SOFT },
    axisLine: { show: false, onZero: false },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: "#eceff2" } },
    ...settings,
    axisLabel: { color: SOFT, hideOverlap: true, formatter: (v) => number(v, 7), ...settings.axisLabel },
  };
}

/** Labelled limits, from [axis, label, value]. */
function limitLines(limits) {
  return {
    silent: true,
    symbol: "none",
    precision: -1,
    lineStyle: { color: ALARM, width: 1.2, type: [5, 3] },
    data: limits.map(([along, label, value]) => ({
      [along]: value,
      label: {
        formatter: () => label,
        position: along === "xAxis" ? "end" : "insideEndTop",
        color: ALARM,
        fontSize: 11,
        textBorderColor: "#fff",
        textBorderWidth: 3,
      },
    })),
  };
}

/** Starts an ECharts instance in a new box at the end of the parent. */
function plot(parent, description, className = "") {
  const box = element("div", `plot ${className}`);
  box.setAttribute("role", "img");
  box.setAttribute("aria-label", description);
  parent.append(box);
  // The wheel scrolls the page; with Ctrl, or in a pinch, it zooms.
  box.addEventListener("wheel", (event) => event.ctrlKey || event.stopPropagation(), { capture: true, passive: true });
  box.addEventListener("mousewheel", (event) => event.ctrlKey || event.stopPropagation(), { capture: true, passive: true });
  const chart = echarts.init(box, null, { devicePixelRatio: Math.max(2, devicePixelRatio) });
  chart.setOption({
    animation: false,
    textStyle: { fontFamily: getComputedStyle(box).fontFamily },
    tooltip: { confine: true, transitionDuration: 0, borderColor: "#c3cad3", textStyle: { color: INK } },
  });
  box.addEventListener("dblclick", () => chart.dispatchAction({ type: "dataZoom", start: 0, end: 100 }));
  new ResizeObserver(() => {
    if (box.isConnected && box.clientWidth !== chart.getWidth() && !matchMedia("print").matches) {
      chart.resize();
      box.dispatchEvent(new Event("resized"));
    }
  }).observe(box);
  return chart;
}

/** A cell's number, NaN where it has none, or its text. */
function cellValue(cell) {
  return "n" in cell.dataset ? parseFloat(cell.dataset.n) : cell.textContent;
}

function sortBy(heading) {
  const table = heading.closest("table");
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of table.tHead.rows[0].cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const words = new Intl.Collator("en", { numeric: true });
  const rows = [...table.tBodies[0].rows].map((row) => [cellValue(row.cells[heading.cellIndex]), row]);
  rows.sort(([a], [b]) => {
    if (Number.isNaN(a) || Number.isNaN(b)) return Number.isNaN(a) - Number.isNaN(b);
    return sign * (typeof a === "number" && typeof b === "number" ? a - b : words.compare(a, b));
  });
  table.tBodies[0].append(...rows.map(([, row]) => row));
}

document.addEventListener("DOMContentLoaded", () => {
  for (const heading of document.querySelectorAll("th")) {
    heading.addEventListener("click", () => sortBy(heading));
  }
  for (const script of document.querySelectorAll("script[data-draw]")) {
    try {
      drawers[script.dataset.draw](script.parentElement, JSON.parse(script.textContent));
    } catch (error) {
      // The other cards are still worth having.
      console.error(error);
      script.after(element("p", "", "This card could not be drawn."));
    }
  }
});
