// The one-line map coloured by hosting capacity or by envelopes. It draws with the parts of map.js.
"use strict";

/** Classes that grow by round factors, for figures that span orders of magnitude. */
function spreadScale(values) {
  const sorted = values.filter((kw) => kw > 0).sort((a, b) => a - b);
  const [low, high] = [0.03, 0.95].map((share) => sorted[Math.round(share * (sorted.length - 1))]);
  if (!(high > 8 * low)) return colourScale(...extent(values), true);
  const ladder = (factors) => Array.from({ length: 16 }, (_, i) => factors.map((f) => f * 10 ** (i - 5))).flat().filter((kw) => kw > low && kw <= high);
  const bounds = [0, ...([[1, 2, 5], [1, 3], [1]].map(ladder).find((steps) => steps.length < RAMP.length) ?? ladder([1]).slice(1 - RAMP.length))];
  const colours = bounds.map((_, i) => RAMP[7 - Math.round((i * 7) / (bounds.length - 1))]);
  const legend = element("div", "scale", ...colours.map((colour, i) => {
    const cell = element("span", "", element("small", "", number(bounds[i])));
    cell.style.background = colour;
    return cell;
  }));
  return { legend, colourOf: (kw) => (Number.isNaN(kw) ? UNKNOWN : colours[bounds.findLastIndex((bound) => kw >= bound)]) };
}

function capacitySeries(feeder, layer) {
  const few = feeder.buses.length <= 400;
  const width = !feeder.alongLines ? 1.4 : few ? 3.5 : 1.8;
  const kwAt = (bus) => (feeder.spotsAt[bus].length ? Math.min(...feeder.spotsAt[bus].map((spot) => layer.kw[feeder.moment][spot])) : NaN);
  const place = (bus) => [feeder.x[bus], feeder.y[bus], bus];
  const busTip = (bus) => tip(`Bus ${feeder.buses[bus]}`, feeder.spotsAt[bus].flatMap((spot) => feeder.layers.map((each) => (
    ["", `${feeder.spotNames[spot]}: ${each.name}, ${feeder.remarks[each.remarks[feeder.moment][spot]]}`, number(each.kw[feeder.moment][spot], 4)]))));
  const dots = (id, rows, symbolSize, settings) => (
    { id, type: "scatter", data: rows, symbolSize, tooltip: { formatter: ({ dataIndex }) => busTip(rows[dataIndex][2]) }, progressive: 0, ...settings });
  const [paths, spots] = [0, 1].map(() => new Map([UNKNOWN, ...RAMP].map((colour) => [colour, []])));
  const open = [];
  for (const edge of feeder.edges) {
    const { far, path } = drawnEdge(feeder, edge);
    (edge[3] ? open : paths.get(feeder.alongLines ? layer.colourOf(kwAt(far)) : UNKNOWN)).push(...path);
  }
  // A service often has its transformer's coordinates, and would hide the line that feeds it.
  const hides = (bus) => feeder.alongLines && !few && feeder.x[bus] === feeder.x[feeder.parent[bus]] && feeder.y[bus] === feeder.y[feeder.parent[bus]];
  for (const bus of new Set(feeder.spotBuses)) {
    if (!hides(bus)) spots.get(layer.colourOf(kwAt(bus))).push(place(bus));
  }
  const size = feeder.spotBuses.length <= 400 ? (feeder.alongLines ? 9 : 12) : feeder.alongLines ? 3 : 5;
  const nameAt = (bus) => feeder.spotNames[feeder.spotsAt[bus][0]] + (feeder.spotsAt[bus].length > 1 ? ` +${feeder.spotsAt[bus].length - 1}` : "");
  const label = { show: feeder.spotBuses.length <= 75, formatter: ({ value }) => nameAt(value[2]), position: "top", color: SOFT, fontSize: 11, textBorderColor: "#fff", textBorderWidth: 3 };
  return [
    brokenLine("open", open, { color: SOFT, width: 1, type: [3, 3] }),
    ...[...paths].map(([color, path]) => brokenLine(color, path, { color, width, cap: "round", join: "round" })),
    dots("source", [place(feeder.source)], 16, { symbol: "rect", z: 3, itemStyle: { color: INK, opacity: 1 } }),
    ...[...spots].map(([color, rows]) => dots(`spots${color}`, rows, size, { z: 4, itemStyle: { color, opacity: 1 }, label, labelLayout: { hideOverlap: true } })),
  ];
}

drawers.capacity = (card, data) => {
  const feeder = { ...data, moment: 0, x: data.x.map((x) => x ?? NaN), y: data.y.map((y) => y ?? NaN), spotsAt: data.buses.map(() => []) };
  data.spotBuses.forEach((bus, spot) => feeder.spotsAt[bus].push(spot));
  feeder.layers = data.layers.map((layer) => ({ ...layer, ...spreadScale(layer.kw.flat()) }));
  const legend = element("div");
  let layer = feeder.layers[0];
  const redraw = () => {
    legend.replaceChildren(layer.legend, element("div", "legend", element("span", "", "■ Source")));
    map.setOption({ series: capacitySeries(feeder, layer) });
  };
  const colourBy = menu("Colour by", feeder.layers.map(({ name }) => name), 0, (index) => {
    layer = feeder.layers[index];
    redraw();
  });
  card.append(element("div", "controls", colourBy, ...timeControls(feeder, redraw)), legend);
  const map = plot(card, "One-line map of the feeder", "tall");
  fitMap(feeder, map);
  map.getDom().addEventListener("resized", () => fitMap(feeder, map));
  redraw();
  const schematic = feeder.geographic ? "" : "The feeder gives too few coordinates, so this is a schematic. ";
  card.append(element("p", "", `${schematic}Ctrl and the wheel zoom; a double click zooms out.`));
};
