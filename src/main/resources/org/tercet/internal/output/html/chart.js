// Charts of lines, steps, bars, bands and points, and the menu that chooses among them.
"use strict";

/** Where value i of a trace starts on the x axis. A thinned trace must not outrun its end. */
function gridX(chart, trace, i) {
  const last = trace.shape === "line" ? trace.count - 1 : trace.count;
  return chart.start + chart.step * Math.min(i * trace.stride, last);
}

/** The date, which may be empty, and the time on the wall clock at x. */
function wallTime(chart, x) {
  const elapsed = Math.round(x * (chart.clock === "days" ? 86400 : 3600));
  const shift = chart.clockChanges.reduce((sum, [at, seconds]) => sum + (elapsed >= at ? seconds : 0), 0);
  const seconds = chart.wallSeconds + elapsed + shift;
  const stamp = new Date(1000 * seconds).toISOString();
  const day = chart.dated ? stamp.slice(0, 10) : chart.clock === "days" ? `day ${Math.floor(seconds / 86400) + 1}` : "";
  return [day, stamp.slice(11, seconds % 60 ? 19 : 16)];
}

/** A place on the x axis, for a tooltip. */
function xText(chart, x) {
  return "wallSeconds" in chart ? wallTime(chart, x).join(" ").trim() : number(x, 7);
}

/** ECharts skips a riser under a pixel high; a point just after it keeps the tread level. */
function stepPoints(chart, trace, values) {
  return values.flatMap((y, i) => [0, 0.1, 1].map((part) => [gridX(chart, trace, i + part), y]));
}

/** Rectangles from rows of [left, right, bottom, top]. */
function boxes(rows, style, gapShare) {
  return {
    type: "custom",
    clip: true,
    progressive: 0,
    silent: true,
    encode: { x: [0, 1], y: [2, 3] },
    data: rows.filter((row) => row[2] !== null && row[3] !== null && row[2] !== row[3]),
    renderItem: (_, api) => {
      const [left, bottom] = api.coord([api.value(0), api.value(2)]);
      const [right, top] = api.coord([api.value(1), api.value(3)]);
      const gap = right - left > 5 ? (right - left) * gapShare : 0;
      // Whole pixels, or hairlines show between neighbours.
      const x = Math.round(left + gap);
      return { type: "rect", shape: { x, y: top, width: Math.round(right - gap) - x, height: bottom - top }, style };
    },
  };
}

function lineSeries(trace, data, dotted = false) {
  const dense = trace.shape === "line" ? trace.stride > 1 : trace.y.length > 200;
  const lineStyle = { width: dense ? 1.2 : 2, type: dense && trace.shape === "line" ? [] : DASHES[trace.dash] };
  // Without a zlevel, ECharts warns of the dot that it draws under the pointer.
  return { type: "line", zlevel: 0, emphasis: { disabled: true }, data, lineStyle, color: trace.colour, symbol: dotted ? "circle" : "none", symbolSize: 6, silent: true };
}

/** The ECharts series of one trace. Stacks holds the height of the bars so far, up and down. */
function seriesOf(chart, trace, stacks) {
  const span = (i) => [gridX(chart, trace, i), gridX(chart, trace, i + 1)];
  switch (trace.shape) {
    case "line":
      return [lineSeries(trace, trace.y.map((y, i) => [gridX(chart, trace, i), y]), trace.count === 1 || (chart.wholeX && trace.count <= 60))];
    case "steps":
      return [lineSeries(trace, stepPoints(chart, trace, trace.y))];
    case "band":
      return [
        boxes(trace.y.map((y, i) => [...span(i), y, trace.top[i]]), { fill: trace.colour, opacity: 0.09 }, 0),
        lineSeries(trace, stepPoints(chart, trace, trace.y)),
        lineSeries(trace, stepPoints(chart, trace, trace.top)),
      ];
    case "bars": {
      const rows = trace.y.map((y, i) => {
        const stack = stacks[y < 0 ? 1 : 0];
        const base = stack[i] ?? 0;
        stack[i] = base + y;
        return [...span(i), base, stack[i]];
      });
      const fill = trace.hatch ? { image: hatching(trace), repeat: "repeat" } : trace.colour;
      return [boxes(rows, { fill, stroke: "#fff", lineWidth: rows.length > 100 ? 0 : 0.6 }, chart.names ? 0.2 : 0.06)];
    }
    default:
      return [{
        type: "scatter",
        z: 5,
        data: trace.y.map((y, i) => [trace.x[i], y]),
        symbolSize: trace.ringed ? 14 : 7,
        itemStyle: { color: trace.ringed ? "transparent" : trace.colour, borderColor: trace.colour, borderWidth: trace.ringed ? 2 : 0, opacity: 1 },
        tooltip: {
          formatter: ({ dataIndex: i }) =>
            tip(trace.labels[i] ?? trace.name, [
              ["", chart.xAxis, number(trace.x[i])],
              ["", trace.right ? chart.rightAxis : chart.yAxis, number(trace.y[i], 7)],
            ]),
        },
      }];
  }
}

/** What the traces on the grid hold at x. */
function gridTip(chart, traces, x) {
  let heading = "";
  const rows = traces.filter((trace) => trace.shape !== "points").map((trace) => {
    const round = trace.shape === "line" ? Math.round : Math.floor;
    const i = Math.max(0, Math.min(trace.y.length - 1, round((x - chart.start) / chart.step / trace.stride)));
    const to = trace.shape === "line" ? "" : ` to ${xText(chart, gridX(chart, trace, i + 1))}`;
    const period = chart.clock && to && trace.stride === 1 ? ` · period ${i + 1}` : "";
    if (!heading || period) {
      heading = chart.names ? chart.names[i] : `${chart.xAxis}: ${xText(chart, gridX(chart, trace, i))}${to}${period}`;
    }
    const top = trace.top ? ` to ${number(trace.top[i])}` : "";
    return [key(trace), trace.name, number(trace.y[i]) + top];
  });
  return tip(heading, rows);
}

function xAxisOf(chart) {
  const onGrid = chart.traces.filter((trace) => trace.shape !== "points");
  const settings = { scale: true, splitLine: { show: !onGrid.length, lineStyle: { color: "#eceff2" } } };
  settings.axisLine = { show: true, onZero: false, lineStyle: { color: "#c3cad3" } };
  settings.axisTick = { show: !chart.names };
  settings.axisPointer = { snap: false, lineStyle: { color: SOFT } };
  if (chart.wholeX || chart.names) settings.minInterval = 1;
  if (!onGrid.length) return axis(chart.xAxis, { ...settings, boundaryGap: MARGINS });

  const marked = chart.limits.filter(([along]) => along === "xAxis").map((limit) => limit[2]);
  const ends = [chart.start, ...onGrid.map((trace) => gridX(chart, trace, Infinity)), ...marked];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const pad = marked.length || chart.wholeX ? 0.04 * (high - low || 1) : 0;
  Object.assign(settings, { min: low - pad, max: high + pad });
  if (pad || chart.names) settings.axisLabel = { showMinLabel: false, showMaxLabel: false };
  if (chart.names) {
    settings.splitNumber = chart.names.length;
    Object.assign(settings.axisLabel, { formatter: (i) => chart.names[i] ?? "", width: 120, overflow: "truncate" });
  } else if (chart.clock === "hours" && high >= 12) {
    settings.interval = [2, 3, 6, 12, 24, 48].find((hours) => high / hours <= 8);
  }
  if ("wallSeconds" in chart) {
    const label = ([day, time]) => (chart.clock === "days" ? day : high > 25 && day ? `${day.slice(5)} ${time}` : time);
    settings.axisLabel = { ...settings.axisLabel, formatter: (x) => label(wallTime(chart, x)) };
  }
  return axis(chart.xAxis, settings);
}

function drawChart(parent, chart) {
  const hidden = new Set();
  const legend = element("div", "legend");
  parent.append(legend);
  const drawn = plot(parent, `${chart.title}: ${chart.yAxis} against ${chart.xAxis || "name"}`);
  const shown = () => chart.traces.filter((trace) => !hidden.has(trace));
  const onGrid = chart.traces.some((trace) => trace.shape !== "points");
  const fromZero = (right) => chart.traces.some((trace) => trace.shape === "bars" && trace.right === right);

  // Room for the widest label of an axis, so that its name stands clear of it.
  const gap = (right) => {
    if (right && chart.logarithmic) return 44;
    const [low, high] = extent(chart.traces.filter((t) => t.right === right).flatMap((t) => t.y).map((y) => y ?? NaN));
    const decimals = Math.min(7, Math.max(0, Math.ceil(-Math.log10((high - low || 1) / 10))));
    return Math.max(44, 24 + 7 * (number(Math.round(Math.max(-low, high))).length + decimals));
  };
  const padded = !fromZero(false) && (chart.limits.length > 0 || chart.traces.some((trace) => trace.shape === "points"));
  const yAxes = [axis(chart.yAxis, { scale: !fromZero(false), boundaryGap: padded ? MARGINS : [0, 0], nameGap: gap(false), minInterval: chart.wholeY ? 1 : 0 })];
  if (chart.rightAxis) {
    const scale = chart.logarithmic ? { type: "log", axisLabel: { formatter: (v) => v.toExponential(0) } } : { alignTicks: true };
    yAxes.push(axis(chart.rightAxis, { ...scale, nameGap: gap(true), splitLine: { show: false } }));
  }
  drawn.setOption({
    grid: { left: gap(false) + 18, right: chart.rightAxis ? gap(true) + 18 : 16, top: 20, bottom: 44 },
    xAxis: xAxisOf(chart),
    yAxis: yAxes,
    tooltip: onGrid ? { trigger: "axis", formatter: () => gridTip(chart, shown(), pointer) } : { trigger: "item" },
    dataZoom: [{ type: "inside", filterMode: "none" }],
  });
  let pointer = chart.start;
  drawn.getDom().addEventListener("mousemove", (event) => {
    pointer = drawn.convertFromPixel({ xAxisIndex: 0 }, event.offsetX);
  }, { capture: true });

  const update = () => {
    const stacks = [[], []];
    const series = shown().flatMap((trace) =>
      seriesOf(chart, trace, stacks).map((one) => ({ ...one, yAxisIndex: trace.right ? 1 : 0 })));
    // An unseen point on each level limit keeps it within the axis.
    const levels = chart.limits.filter(([along]) => along === "yAxis").map((limit) => [chart.start, limit[2]]);
    series.push({ type: "scatter", symbolSize: 0, silent: true, data: levels, markLine: limitLines(chart.limits) });
    drawn.setOption({ series }, { replaceMerge: "series" });
  };
  for (const trace of chart.traces) {
    const button = element("button", "", key(trace), trace.name);
    button.setAttribute("aria-pressed", true);
    button.addEventListener("click", () => {
      button.setAttribute("aria-pressed", hidden.delete(trace) || !hidden.add(trace));
      update();
    });
    legend.append(button);
  }
  update();
  const stride = Math.max(...chart.traces.map((trace) => trace.stride));
  if (stride > 1) {
    const grouped = `In groups of ${stride} periods: bars and steps show means, and bands show extremes.`;
    parent.append(element("p", "", chart.clock ? grouped : "Thinned to fit: lines keep their peaks."));
  }
  return drawn;
}

drawers.chart = drawChart;

drawers.choice = (card, choice) => {
  const panels = element("div", "panels");
  let drawn = [];
  const show = (index) => {
    drawn.forEach((chart) => chart.dispose());
    const charts = choice.groups[index].map(([layout, values]) => {
      const chart = choice.layouts[layout];
      return { ...chart, traces: chart.traces.map((trace, i) => ({ ...trace, y: values[i] })) };
    });
    panels.replaceChildren(...charts.map((chart) => element("div", "", element("h4", "", chart.title))));
    drawn = charts.map((chart, i) => drawChart(panels.children[i], chart));
  };
  const controls = choice.names.length > LONGEST_MENU ? searchedMenu(choice.menu, choice.names, show) : [menu(choice.menu, choice.names, 0, show)];
  card.append(element("div", "controls", ...controls), panels);
  show(0);
};
