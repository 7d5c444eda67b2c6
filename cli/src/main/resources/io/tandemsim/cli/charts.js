// Draws each figure from its data-chart attribute.
"use strict";

// Okabe and Ito's colours, which stay apart for the colour-blind.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999"];
const HEIGHT = 230;

function format(value) {
  return value === null ? "" : value.toLocaleString("en", {maximumSignificantDigits: 4});
}

function axis(label) {
  return {label, labelSize: 18, grid: {stroke: "#edf0f4"}, values: (plot, ticks) => ticks.map(format)};
}

function series(chart, name, index) {
  const colour = COLOURS[index % COLOURS.length];
  const line = {label: name, stroke: colour, width: 1.5, spanGaps: true, value: (plot, value) => format(value)};
  // Once the colours run out, dashes tell the lines apart.
  line.dash = index < COLOURS.length ? [] : [6, 4];
  line.points = {show: chart.look.endsWith("POINTS"), fill: colour};
  return chart.look === "BARS" ? {...line, fill: colour, width: 0, paths: uPlot.paths.bars({size: [0.9]})} : line;
}

function scales(chart) {
  if (chart.look === "LOG_POINTS") {
    return {x: {time: false, distr: 2}, y: {distr: 3}};
  }
  const x = chart.look === "POINTS" ? {distr: 2} : {range: (plot, least, most) => [0, least + most]};
  return {x: {time: false, ...x}, y: {range: (plot, least, most) => [0, 1.05 * most || 1]}};
}

function draw(figure) {
  const chart = JSON.parse(figure.dataset.chart);
  const plot = new uPlot({
    width: figure.clientWidth,
    height: HEIGHT,
    scales: scales(chart),
    axes: [{...axis(chart.x), size: 32}, {...axis(chart.y), size: 62}],
    series: [{label: chart.x, value: (plot, value) => format(value)}, ...chart.names.map((name, i) => series(chart, name, i))],
    // A marker is too small for dashes: browsers draw them as one solid line.
    legend: {show: chart.look !== "BARS", markers: {dash: (plot, i) => plot.series[i].dash?.length ? "dotted" : "solid"}},
    cursor: {drag: {x: false}},
  }, chart.data, figure);
  addEventListener("resize", () => plot.setSize({width: figure.clientWidth, height: HEIGHT}));
}

document.querySelectorAll("figure[data-chart]").forEach(draw);
