// Draws each figure from its data-chart attribute.
"use strict";

// Okabe and Ito's colours, which stay apart for the colour-blind.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999"];
const HEIGHT = 230;
const WHOLE_NUMBERS = {space: 24, incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500]};

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const DAY = 86400;

function format(value) {
  if (value === null) {
    return "";
  }
  const size = Math.abs(value);
  const notation = size >= 1e12 || (size > 0 && size < 1e-4) ? "scientific" : "standard";
  return value.toLocaleString("en", {maximumSignificantDigits: 6, notation});
}

// A model's dates belong to no time zone. They are given and shown as UTC, so that every reader sees the same ones.
function day(seconds) {
  const date = new Date(1000 * seconds);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
}

function year(seconds) {
  return new Date(1000 * seconds).getUTCFullYear();
}

function clock(seconds, withSeconds) {
  return new Date(1000 * seconds).toISOString().split("T")[1].slice(0, withSeconds ? 8 : 5);
}

// Ticks fall on round times of day, on midnights, or on the first of a month.
function calendarTicks(least, most, room) {
  const steps = [1, 5, 15, 30, 60, 300, 900, 1800, 3600, 7200, 10800, 21600, 43200, DAY, 2 * DAY, 7 * DAY, 14 * DAY];
  const step = steps.find(each => (most - least) / each <= room);
  const ticks = [];
  if (step) {
    // Time 0 of the calendar was a Thursday, and weeks start on a Monday.
    const origin = step >= 7 * DAY ? 4 * DAY : 0;
    for (let tick = origin + step * Math.ceil((least - origin) / step); tick <= most; tick += step) {
      ticks.push(tick);
    }
    return ticks;
  }
  const needed = (most - least) / (30.4 * DAY) / room;
  const months = [1, 2, 3, 6].find(each => each >= needed) ?? 12 * Math.ceil(needed / 12);
  for (let month = 0, tick = -Infinity; tick <= most; month += months) {
    tick = Date.UTC(year(least), month) / 1000;
    if (tick >= least && tick <= most) {
      ticks.push(tick);
    }
  }
  return ticks;
}

// The second line of a label gives the day or the year, where that changes.
function calendarLabels(ticks) {
  const midnights = ticks.every(tick => tick % DAY === 0);
  const withSeconds = ticks.some(tick => tick % 60 !== 0);
  const [first, second] = midnights ? [day, year] : [tick => clock(tick, withSeconds), day];
  return ticks.map((tick, i) => first(tick) + (i > 0 && second(ticks[i - 1]) === second(tick) ? "" : `\n${second(tick)}`));
}

function calendarAxis() {
  return {
    grid: {stroke: "#edf0f4"},
    size: 50,
    splits: (plot, index, least, most) => calendarTicks(least, most, plot.width / 80),
    values: (plot, ticks) => calendarLabels(ticks),
  };
}

function shadeWarmUp(plot, from, until) {
  const {ctx, bbox} = plot;
  const left = plot.valToPos(from, "x", true);
  const width = plot.valToPos(until, "x", true) - left;
  ctx.save();
  ctx.fillStyle = "#e3e7ed";
  ctx.fillRect(left, bbox.top, width, bbox.height);
  ctx.fillStyle = "#5a6675";
  ctx.font = `${11 * devicePixelRatio}px system-ui, sans-serif`;
  ctx.textAlign = "left";
  ctx.textBaseline = "bottom";
  ctx.fillText("warm-up", left, bbox.top - devicePixelRatio);
  ctx.restore();
}

// Each interval is a vertical line with a bar at each end. A line at 0 shows which intervals leave it out.
function drawIntervals(plot) {
  const {ctx, bbox, data: [xs, , lows, highs]} = plot;
  const cap = 4 * devicePixelRatio;
  const zero = plot.valToPos(0, "y", true);
  const stroke = (colour, lines) => {
    ctx.strokeStyle = colour;
    ctx.beginPath();
    for (const [x0, y0, x1, y1] of lines) {
      ctx.moveTo(x0, y0);
      ctx.lineTo(x1, y1);
    }
    ctx.stroke();
  };
  ctx.save();
  ctx.lineWidth = 1.5 * devicePixelRatio;
  stroke("#9aa4b1", zero >= bbox.top && zero <= bbox.top + bbox.height ? [[bbox.left, zero, bbox.left + bbox.width, zero]] : []);
  stroke(COLOURS[0], xs.flatMap((value, i) => {
    const [x, low, high] = [plot.valToPos(value, "x", true), plot.valToPos(lows[i], "y", true), plot.valToPos(highs[i], "y", true)];
    return lows[i] === null ? [] : [[x, low, x, high], [x - cap, low, x + cap, low], [x - cap, high, x + cap, high]];
  }));
  ctx.restore();
}

function axis(label) {
  return {label, labelSize: 18, grid: {stroke: "#edf0f4"}, values: (plot, ticks) => ticks.map(format)};
}

function series(chart, name, index) {
  if (chart.look === "INTERVALS") {
    const points = {show: index === 0, size: 7, space: 0, fill: COLOURS[0]};
    return {label: name, stroke: COLOURS[0], paths: () => null, points, value: (plot, value) => format(value)};
  }
  const colour = COLOURS[index % COLOURS.length];
  const line = {label: name, stroke: colour, width: 1.5, spanGaps: chart.look !== "LINES", value: (plot, value) => format(value)};
  // Once the colours run out, dashes tell the lines apart.
  line.dash = index < COLOURS.length ? [] : [6, 4];
  line.points = {show: chart.look.endsWith("POINTS") || (chart.look === "LINES" && chart.data[0].length <= 20), fill: colour};
  return chart.look === "BARS" ? {...line, fill: colour, width: 0, paths: uPlot.paths.bars({size: [0.9]})} : line;
}

function scales(chart, toX) {
  if (chart.look === "INTERVALS") {
    return {x: {time: false, range: (plot, least, most) => [least - 0.5, most + 0.5]}};
  }
  if (chart.look === "LOG_POINTS") {
    return {x: {time: false, distr: 2}, y: {distr: 3}};
  }
  const end = (least, most) => chart.end === undefined ? least + most : Math.max(most, toX(chart.end));
  const x = chart.look === "POINTS" ? {distr: 2} : {range: (plot, least, most) => [toX(0), end(least, most)]};
  const y = (plot, least, most) => least < 0 ? [1.05 * least, Math.max(0, 1.05 * most)] : [0, 1.05 * most || 1];
  return {x: {time: false, ...x}, y: {range: y}};
}

// An axis cannot be divided if its values are huge or tiny, so those are drawn as multiples of a power of ten.
function rescale(chart) {
  const largest = Math.max(...chart.data.slice(1).flat().map(Math.abs));
  if (chart.look !== "LINES" || largest === 0 || (largest > 1e-6 && largest < 1e12)) {
    return chart;
  }
  const power = Math.floor(Math.log10(largest));
  const scaled = chart.data.slice(1).map(line => line.map(value => value === null ? null : value / 10 ** power));
  return {...chart, y: `${chart.y} \u00d7 1e${power}`.trim(), data: [chart.data[0], ...scaled]};
}

function draw(figure) {
  const chart = rescale(JSON.parse(figure.dataset.chart));
  // A date cannot lie more than 270,000 years ahead.
  const dated = chart.start !== undefined && chart.end * chart.seconds < 8e12;
  const toX = time => dated ? chart.start + time * chart.seconds : time;
  const moment = value => value === null ? "" : `${day(value)} ${year(value)} ${clock(value)}`;
  const intervals = chart.look === "INTERVALS";
  const plot = new uPlot({
    width: figure.clientWidth,
    height: HEIGHT,
    scales: scales(chart, toX),
    axes: [dated ? calendarAxis() : {...axis(chart.x), size: 32, ...(intervals ? WHOLE_NUMBERS : {space: 70})}, {...axis(chart.y || undefined), size: 62}],
    series: [
      {label: dated ? "date" : chart.x, value: (plot, value) => dated ? moment(value) : format(value)},
      ...chart.names.map((name, i) => series(chart, name, i)),
    ],
    hooks: {
      drawClear: chart.warmup > 0 ? [plot => shadeWarmUp(plot, toX(0), toX(chart.warmup))] : [],
      drawAxes: intervals ? [drawIntervals] : [],
    },
    // A marker is too small for dashes: browsers draw them as one solid line.
    legend: {show: chart.look !== "BARS", markers: {dash: (plot, i) => plot.series[i].dash?.length ? "dotted" : "solid"}},
    cursor: {drag: {x: false}},
  }, [chart.data[0].map(toX), ...chart.data.slice(1)], figure);
  addEventListener("resize", () => plot.setSize({width: figure.clientWidth, height: HEIGHT}));
}

document.querySelectorAll("figure[data-chart]").forEach(draw);
