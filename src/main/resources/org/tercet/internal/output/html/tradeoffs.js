// The Pareto front and parallel coordinates of a sweep, drawn from the rows of the card's table.
"use strict";

const [RUN, STATUS, PARETO, FIRST_INPUT] = [0, 1, 2, 3];
const FRONT = { shape: "points", colour: "#4b3f9e", name: "On the Pareto front" };
const BEHIND = { shape: "points", colour: "#8b96a3", ringed: true, name: "Other runs" };
const CHOSEN = "#e69f00";

/** An axis for a column: its numbers, or the places of its texts in the list of them. */
function parallelAxis(heading, values, dim) {
  const numeric = values.every((value) => typeof value === "number");
  const names = numeric ? [] : [...new Set(values.map(String))];
  const places = numeric ? values : values.map((value) => names.indexOf(String(value)));
  const formatter = (value) => (numeric ? number(value, 6) : names[value] ?? "");
  const settings = {
    dim,
    id: String(dim),
    name: heading,
    scale: true,
    nameGap: 14 + 16 * (dim % 2),
    nameTextStyle: { color: INK },
    nameTruncate: { maxWidth: 190 },
    axisLine: { lineStyle: { color: SOFT } },
    axisLabel: { formatter, color: INK, fontSize: 11, textBorderColor: "#fff", textBorderWidth: 3, width: 90, overflow: "truncate" },
    areaSelectStyle: { color: CHOSEN, borderColor: CHOSEN, width: 14 },
  };
  if (!numeric) Object.assign(settings, { min: 0, max: names.length - 1, interval: Math.ceil(names.length / 12) });
  return { settings, places };
}

drawers.tradeOffs = (card, { inputs, outcomes }) => {
  const scroll = card.querySelector(".scroll");
  const headings = [...card.querySelectorAll("th")].map((cell) => cell.textContent);
  const runs = [...card.querySelectorAll("tbody tr")].map((row) => ({ row, values: [...row.cells].map(cellValue) }));
  const column = (index) => runs.map((run) => run.values[index]);
  const varies = (index) => new Set(column(index).filter((value) => !Number.isNaN(value))).size > 1;
  const outcomeColumns = Array.from({ length: outcomes }, (_, i) => FIRST_INPUT + inputs + i);
  const onFront = (run) => run.values[PARETO] === "yes";
  const runTip = (run) =>
    tip(`Run ${run.values[RUN]} · ${run.values[STATUS]}`,
      headings.slice(FIRST_INPUT).map((heading, i) => ["", heading, run.row.cells[FIRST_INPUT + i].textContent]));

  const opening = [...outcomeColumns.filter(varies), ...outcomeColumns.filter((index) => !varies(index))];
  const pair = [opening[0], opening[1] ?? opening[0]];
  const menus = ["Across", "Up"].map((label, i) =>
    menu(label, outcomeColumns.map((index) => headings[index]), outcomeColumns.indexOf(pair[i]), (choice) => {
      pair[i] = outcomeColumns[choice];
      drawFront();
    }));
  const legend = element("div", "legend", ...[FRONT, BEHIND].map((trace) => element("span", "", key(trace), trace.name)));
  const [top, middle, count] = [element("div"), element("div"), element("h4")];
  top.append(element("h4", "", "Pareto front"), element("div", "controls", ...menus, legend));
  middle.append(element("h4", "", "Parallel coordinates"), element("p", "", "Drag along an axis to keep a range of runs; click the axis to let go."));
  scroll.before(top, middle, count);
  const front = plot(top, "Pareto front", "tall");
  const parallel = plot(middle, "Parallel coordinates of the runs", "tall");
  let chosen = null;

  function drawFront() {
    const dots = (some, symbolSize, itemStyle) => ({
      type: "scatter",
      symbolSize,
      itemStyle,
      data: some.map((run) => [...pair.map((index) => run.values[index]), runs.indexOf(run)]),
    });
    const kept = runs.filter((run) => !run.row.hidden);
    front.setOption({
      grid: { left: 90, right: 24, top: 14, bottom: 46 },
      xAxis: axis(headings[pair[0]], { scale: true, boundaryGap: MARGINS, nameGap: 28 }),
      yAxis: axis(headings[pair[1]], { scale: true, boundaryGap: MARGINS, nameGap: 70 }),
      tooltip: { formatter: ({ value }) => runTip(runs[value[2]]) },
      series: [
        dots(runs.filter((run) => run.row.hidden), 5, { color: "#e1e5ea" }),
        dots(kept.filter((run) => !onFront(run)), 8, { color: "#fff", borderColor: BEHIND.colour, borderWidth: 1.5 }),
        dots(kept.filter(onFront), 10, { color: FRONT.colour, borderColor: "#fff", opacity: 1 }),
        dots(chosen ? [chosen] : [], 19, { color: "transparent", borderColor: CHOSEN, borderWidth: 3, opacity: 1 }),
      ],
    });
    count.textContent = kept.length < runs.length ? `${kept.length} of ${runs.length} runs` : "All runs";
  }

  const all = headings.map((_, index) => index).slice(FIRST_INPUT);
  // Fractions such as 1/9 to 9 sort as numbers in the table, but stand evenly spaced on an axis.
  const texts = (index) => runs.map((run) => run.row.cells[index].textContent);
  const spaced = (index) => (texts(index).some((text) => text.includes("/")) ? texts(index) : column(index));
  const axes = (all.some(varies) ? all.filter(varies) : all).map((index, dim) => parallelAxis(headings[index], spaced(index), dim));
  const lines = () => runs.map((run, i) => ({
    value: axes.map(({ places }) => places[i]),
    lineStyle: run === chosen ? { color: CHOSEN, width: 4, opacity: 1 }
      : onFront(run) ? { color: FRONT.colour, width: 1.4, opacity: 0.5 }
      : { color: BEHIND.colour, width: 1, opacity: 0.45, type: [4, 3] },
  }));
  parallel.setOption({
    parallel: { left: 80, right: 100, top: 56, bottom: 16 },
    parallelAxis: axes.map(({ settings }) => settings),
    tooltip: { formatter: ({ dataIndex }) => runTip(runs[dataIndex]) },
    series: [{ type: "parallel", data: lines(), progressive: 0, inactiveOpacity: 0.04, activeOpacity: 0.8 }],
  });

  const ranges = axes.map(() => []);
  parallel.on("axisareaselected", ({ parallelAxisId, intervals }) => {
    ranges[Number(parallelAxisId)] = intervals;
    runs.forEach((run, i) => {
      run.row.hidden = !axes.every(({ places }, dim) =>
        !ranges[dim].length || ranges[dim].some((ends) => Math.min(...ends) <= places[i] && places[i] <= Math.max(...ends)));
    });
    drawFront();
  });

  function choose(run) {
    chosen = run === chosen ? null : run;
    runs.forEach((other) => other.row.classList.toggle("chosen", other === chosen));
    parallel.setOption({ series: [{ data: lines() }] });
    drawFront();
  }
  const chooseAndShow = (run) => {
    choose(run);
    scroll.scrollTop = run.row.offsetTop - scroll.clientHeight / 2;
  };
  front.on("click", ({ value }) => chooseAndShow(runs[value[2]]));
  parallel.on("click", ({ dataIndex }) => chooseAndShow(runs[dataIndex]));
  runs.forEach((run) => run.row.addEventListener("click", () => choose(run)));
  drawFront();
};
