// The one-line map and voltage against distance, under one time slider. Branches of one colour
// are a single broken line, which keeps a feeder of thousands of buses quick.
"use strict";

// Viridis, light to dark: its order survives colour blindness and grey print.
const RAMP = ["#e3d525", "#9fd344", "#54c168", "#23a286", "#277f8e", "#365c8d", "#46327e", "#440154"];
const UNKNOWN = "#c3cad3";
const MARKS = [["rect", "■"], ["diamond", "◇"], ["triangle", "△"], ["circle", "○"], ["rect", "□"]];
const MOST_MARKS = 300;
const GAP = [NaN, NaN];

function unpack({ step, codes }) {
  const bytes = atob(codes);
  const values = new Float64Array(bytes.length / 2);
  for (let i = 0; i < values.length; i++) {
    const code = bytes.charCodeAt(2 * i) + 256 * bytes.charCodeAt(2 * i + 1);
    values[i] = code ? Math.round((code - 1) * step * 1e6) / 1e6 : NaN;
  }
  return values;
}

/** At most eight classes of a round width that cover a range. */
function roundClasses(low, high) {
  const least = Math.max(high - low, 1e-3) / RAMP.length;
  const power = 10 ** Math.floor(Math.log10(least));
  const startFor = (width) => Math.floor(low / width + 1e-9) * width;
  const countFor = (width) => Math.max(1, Math.ceil((high - startFor(width)) / width - 1e-9));
  const width = [1, 2, 2.5, 5, 10, 20].map((f) => f * power).find((w) => countFor(w) <= RAMP.length);
  return { start: startFor(width), width, count: countFor(width) };
}

function colourScale(low, high, darkIsLow) {
  const { start, width, count } = roundClasses(low, high);
  const colours = Array.from({ length: count }, (_, i) => RAMP[count > 1 ? Math.round((i * 7) / (count - 1)) : 4]);
  if (darkIsLow) colours.reverse();
  const legend = element("div", "scale", ...colours.map((colour, i) => {
    const cell = element("span", "", element("small", "", number(start + i * width)));
    if (i === count - 1) cell.append(element("small", "", number(start + count * width)));
    cell.style.background = colour;
    return cell;
  }));
  const colourOf = (value) =>
    Number.isNaN(value) ? UNKNOWN : colours[Math.max(0, Math.min(count - 1, Math.floor((value - start) / width)))];
  return { legend, colourOf };
}

/** The card's data, unpacked, and read at one moment. */
class Feeder {
  constructor(data) {
    Object.assign(this, data);
    this.voltage = unpack(data.voltage);
    this.loading = unpack(data.loading);
    this.exempt = unpack(data.exempt);
    this.lowest = unpack(data.lowest);
    this.highest = unpack(data.highest);
    this.kindsAt = data.buses.map(() => new Set());
    for (const [kind, , bus] of data.marks) this.kindsAt[bus].add(kind);
    this.x = data.x.map((x) => x ?? NaN);
    this.y = data.y.map((y) => y ?? NaN);
    this.limits = [data.limits[0] ?? -Infinity, data.limits[1] ?? Infinity];
    this.moment = data.opening;
    this.nodesOf = data.buses.map(() => []);
    data.nodeBus.forEach((bus, node) => this.nodesOf[bus].push(node));
    this.feeding = data.buses.map(() => []);
    for (const edge of data.edges) this.feeding[this.farEnd(edge)].push(edge[0]);
    this.loadingName = data.rated ? "Loading (% of rating)" : "Flow (kVA)";
  }

  farEnd([, from, to]) {
    return this.parent[from] === to ? from : to;
  }

  nodePu(node) {
    return this.voltage[this.moment * this.nodeBus.length + node];
  }

  busPu(bus, pick) {
    const live = this.nodesOf[bus].map((node) => this.nodePu(node)).filter(Number.isFinite);
    return live.length ? pick(...live) : NaN;
  }

  isOutside(bus) {
    return !this.exempt[bus] && (this.busPu(bus, Math.min) < this.lowest[bus] || this.busPu(bus, Math.max) > this.highest[bus]);
  }

  branchLoading(branch) {
    return this.loading[this.moment * this.branches.length + branch];
  }

  phaseTrace(phase) {
    return { ...this.phases[phase - 1], name: `Phase ${"abc"[phase - 1]}` };
  }

  busTip(bus) {
    const voltages = this.nodesOf[bus].map((node) => {
      const trace = this.phaseTrace(this.nodePhase[node]);
      return [key(trace), `${this.buses[bus]}.${"abc"[this.nodeNumber[node] - 1]}`, Number.isNaN(this.nodePu(node)) ? "dead" : `${this.nodePu(node).toFixed(4)} pu`];
    });
    const unit = this.rated ? "%" : " kVA";
    const flows = this.feeding[bus].filter((branch) => !Number.isNaN(this.branchLoading(branch)))
      .map((branch) => ["", this.branches[branch], number(this.branchLoading(branch), 4) + unit]);
    const marks = this.marks.filter((mark) => mark[2] === bus).map(([kind, name]) => ["", kind, name]);
    return tip(`Bus ${this.buses[bus]}${this.exempt[bus] ? " (exempt)" : ""}`, [...voltages, ...flows, ...marks]);
  }

  /** Dots that tell about their bus, from rows of [x, y, bus]. */
  dots(id, rows, symbolSize, settings) {
    const tooltip = { formatter: ({ dataIndex }) => this.busTip(rows[dataIndex][2]) };
    return { id, type: "scatter", data: rows, symbolSize, tooltip, large: true, largeThreshold: 400, progressive: 0, z: 4, ...settings };
  }

  place(bus) {
    return [this.x[bus], this.y[bus], bus];
  }
}

function brokenLine(id, data, lineStyle) {
  return { id, type: "line", data, lineStyle, symbol: "none", silent: true };
}

/** Shows the whole feeder; real coordinates keep their proportions. */
function fitMap(feeder, chart) {
  const sizes = [feeder.x, feeder.y].map((values) => extent(values)[1]);
  const room = [chart.getWidth() - 70, chart.getHeight() - 50].map((pixels) => Math.max(pixels, 50));
  let perPixel = sizes.map((size, i) => Math.max(size / room[i], feeder.geographic ? 0 : 1 / 70));
  if (feeder.geographic) perPixel = perPixel.map(() => Math.max(...perPixel));
  const [xAxis, yAxis] = [chart.getWidth(), chart.getHeight()].map((pixels, i) => (
    { show: false, min: (sizes[i] - pixels * perPixel[i]) / 2, max: (sizes[i] + pixels * perPixel[i]) / 2 }));
  const dataZoom = [{ xAxisIndex: 0 }, { yAxisIndex: 0 }].map((on) => ({ type: "inside", filterMode: "none", ...on }));
  chart.setOption({ grid: { left: 0, right: 0, top: 0, bottom: 0 }, xAxis, yAxis, dataZoom });
}

/** A branch's far bus, the places of its ends, and its path, which has an elbow on a schematic. */
function drawnEdge(feeder, [, first, second]) {
  const [near, far] = feeder.parent[first] === second ? [second, first] : [first, second];
  const [from, to] = [near, far].map((bus) => [feeder.x[bus], feeder.y[bus]]);
  const elbow = !feeder.geographic && feeder.parent[far] === near;
  return { far, from, to, path: elbow ? [from, [from[0], to[1]], to, GAP] : [from, to, GAP] };
}

function mapSeries(feeder, view, kinds) {
  const few = feeder.buses.length <= 400;
  const width = feeder.buses.length <= 60 ? 4 : few ? 3 : 1.6;
  const paths = new Map([UNKNOWN, ...RAMP].map((colour) => [colour, []]));
  const spots = new Map([UNKNOWN, ...RAMP].map((colour) => [colour, []]));
  const [open, overloaded] = [[], []];
  for (const edge of feeder.edges) {
    const { far, from, to, path } = drawnEdge(feeder, edge);
    const colour = view.colourOf(view.ofEdge(edge));
    (edge[3] ? open : paths.get(colour)).push(...path);
    // A branch whose ends share their coordinates still has a colour to show.
    if (from[0] === to[0] && from[1] === to[1]) spots.get(colour).push(feeder.place(far));
    if (view.overloads && feeder.branchLoading(edge[0]) > 100) overloaded.push(...path);
  }
  const everyBus = feeder.buses.map((_, bus) => feeder.place(bus));
  const outside = view.overloads ? [] : everyBus.filter(([, , bus]) => feeder.isOutside(bus));
  const name = ({ value }) => feeder.buses[value[2]];
  const label = { show: feeder.buses.length <= 75, formatter: name, position: [9, -14], color: SOFT, fontSize: 11, textBorderColor: "#fff", textBorderWidth: 3, width: 80, overflow: "truncate" };
  return [
    brokenLine("overloaded", overloaded, { color: ALARM, width: width + 5 }),
    brokenLine("open", open, { color: SOFT, width: 1, type: [3, 3] }),
    ...[...paths].map(([color, path]) => brokenLine(color, path, { color, width, cap: "round", join: "round" })),
    ...[...spots].map(([color, rows]) => feeder.dots(`spots${color}`, rows, few ? width + 7 : 3, { z: 3, itemStyle: { color, opacity: 1 } })),
    feeder.dots("buses", everyBus, few ? width + 2 : 7, { itemStyle: { color: few ? INK : "rgba(0, 0, 0, 0.001)", opacity: 1 }, label, labelLayout: { hideOverlap: true } }),
    feeder.dots("outside", outside, few ? 19 : 5, { z: 5, itemStyle: few ? { color: "transparent", borderColor: ALARM, borderWidth: 2.5, opacity: 1 } : { color: ALARM } }),
    ...kinds.map((kind, i) => {
      const places = feeder.marks.filter((mark) => mark[0] === kind).map((mark) => feeder.place(mark[2]));
      const itemStyle = { color: i ? "#fff" : INK, borderColor: INK, borderWidth: 1.3, opacity: 1 };
      // The symbols of a large fleet would hide the feeder. Its devices show in their buses' tips.
      if (places.length > MOST_MARKS) places.length = 0;
      // The kinds on one bus stand side by side, so that all show.
      const symbolOffset = ([, , bus]) => {
        const here = kinds.filter((other) => feeder.kindsAt[bus].has(other));
        return [12 * (here.indexOf(kind) - (here.length - 1) / 2), 0];
      };
      return feeder.dots(`mark${i}`, places, few ? 12 : 8, { symbol: MARKS[i % MARKS.length][0], symbolOffset, itemStyle, large: false, z: 6 });
    }),
  ];
}

function profileSeries(feeder) {
  const few = feeder.buses.length <= 400;
  const farthest = extent(feeder.distance)[1];
  return [1, 2, 3].flatMap((phase) => {
    const [path, dots] = [[], []];
    feeder.nodeBus.forEach((bus, node) => {
      if (feeder.nodePhase[node] !== phase || Number.isNaN(feeder.nodePu(node))) return;
      dots.push([feeder.distance[bus], feeder.nodePu(node), bus]);
      const above = feeder.nodesOf[feeder.parent[bus]]?.find((other) => feeder.nodePhase[other] === phase);
      // Of thousands of services, the drops would hide the feeder; their dots are enough.
      if (above !== undefined && (few || feeder.distance[bus] - feeder.distance[feeder.parent[bus]] > farthest / 1000)) {
        path.push([feeder.distance[feeder.parent[bus]], feeder.nodePu(above)], dots.at(-1).slice(0, 2), GAP);
      }
    });
    const { colour: color, dash } = feeder.phaseTrace(phase);
    return [
      brokenLine(`line${phase}`, path, { color, width: few ? 1.6 : 1, type: few ? DASHES[dash] : [] }),
      feeder.dots(`dots${phase}`, dots, feeder.buses.length <= 60 ? 6 : few ? 4 : 1.8, { symbol: ["circle", "rect", "triangle"][phase - 1], itemStyle: { color, opacity: 1 } }),
    ];
  });
}

function startProfile(feeder, panel) {
  const phases = [1, 2, 3].filter((phase) => feeder.nodePhase.includes(phase)).map((phase) => feeder.phaseTrace(phase));
  panel.append(element("h4", "", "Voltage against distance"));
  panel.append(element("div", "legend", ...phases.map((trace) => element("span", "", key(trace), trace.name))));
  const chart = plot(panel, "Voltage against distance from the source", "tall");
  const limits = feeder.limits.filter((pu) => Math.abs(pu - 1) < 0.3);
  const [low, high] = extent([...extent(feeder.voltage), ...limits]);
  const { start, width, count } = roundClasses(low - 0.002, high + 0.002);
  chart.setOption({
    grid: { left: 62, right: 14, top: 14, bottom: 44 },
    xAxis: axis(feeder.distanceAxis, {}),
    yAxis: axis("Voltage (pu)", { nameGap: 44, min: start, max: start + count * width, interval: width }),
    dataZoom: [{ type: "inside", filterMode: "none" }],
    series: [{ id: "limits", type: "scatter", data: [], markLine: limitLines(limits.map((pu) => ["yAxis", `limit ${pu}`, pu])) }],
  });
  return chart;
}

/** The ways to colour the map. */
function viewsOf(feeder) {
  const [low, high] = extent(feeder.voltage);
  const voltage = (name, pick) => ({
    name,
    ...colourScale(low, high, pick === Math.min),
    ofEdge: (edge) => feeder.busPu(feeder.farEnd(edge), pick),
    alarm: [{ shape: "points", ringed: feeder.buses.length <= 400, colour: ALARM }, "Outside the limits"],
  });
  return [
    voltage("Lowest phase voltage (pu)", Math.min),
    voltage("Highest phase voltage (pu)", Math.max),
    {
      name: feeder.loadingName,
      ...colourScale(0, Math.min(extent(feeder.loading)[1], feeder.rated ? 160 : Infinity), false),
      ofEdge: (edge) => feeder.branchLoading(edge[0]),
      overloads: feeder.rated,
      alarm: [{ shape: "bars", colour: ALARM }, feeder.rated ? "Over its rating" : "Voltage outside the limits"],
    },
  ];
}

/** A slider with its play button and its label. */
function timeControls(feeder, redraw) {
  const slider = Object.assign(element("input"), { type: "range", min: 0, max: feeder.moments.length - 1 });
  slider.value = feeder.moment;
  slider.setAttribute("aria-label", "Time");
  const label = element("output", "", feeder.moments[feeder.moment]);
  const move = () => {
    feeder.moment = slider.valueAsNumber;
    label.textContent = feeder.moments[feeder.moment];
    slider.setAttribute("aria-valuetext", label.textContent);
    redraw();
  };
  slider.addEventListener("input", move);
  const play = element("button", "", "Play");
  let timer = 0;
  const advance = () => {
    slider.value = (feeder.moment + 1) % feeder.moments.length;
    move();
    timer = setTimeout(advance, 400);
  };
  play.addEventListener("click", () => {
    play.textContent = timer ? "Play" : "Pause";
    timer = timer ? clearTimeout(timer) : setTimeout(advance);
  });
  return feeder.moments.length > 1 ? [play, slider, label] : [];
}

drawers.map = (card, data) => {
  const feeder = new Feeder(data);
  const views = viewsOf(feeder);
  const kinds = [...new Set(feeder.marks.map(([kind]) => kind))];
  const [left, right, legend] = [element("div", "large"), element("div"), element("div")];
  let view = views[0];
  const redraw = () => {
    const symbols = kinds.map((kind, i) => {
      const count = feeder.marks.filter((mark) => mark[0] === kind).length;
      return element("span", "", count > MOST_MARKS ? `${kind}: ${number(count)}, too many to mark` : `${MARKS[i % MARKS.length][1]} ${kind}`);
    });
    legend.replaceChildren(view.legend, element("div", "legend", ...symbols, element("span", "", key(view.alarm[0]), view.alarm[1])));
    map.setOption({ series: mapSeries(feeder, view, kinds) });
    profile.setOption({ series: profileSeries(feeder) });
  };
  const colourBy = menu("Colour by", views.map(({ name }) => name), 0, (index) => {
    view = views[index];
    redraw();
  });
  card.append(element("div", "controls", colourBy, ...timeControls(feeder, redraw)), element("div", "panels", left, right));
  left.append(legend);
  const map = plot(left, "One-line map of the feeder", "tall");
  const profile = startProfile(feeder, right);
  fitMap(feeder, map);
  map.getDom().addEventListener("resized", () => fitMap(feeder, map));
  redraw();

  const remarks = [feeder.geographic ? "" : "The feeder gives too few coordinates, so this is a schematic."];
  if (feeder.moments.length < feeder.allMoments) {
    remarks.push(`The slider has ${number(feeder.moments.length)} of ${number(feeder.allMoments)} periods: in each stretch, the one nearest to a voltage limit.`);
  }
  card.append(element("p", "", [...remarks, "Ctrl and the wheel zoom; a double click zooms out."].join(" ")));
};
