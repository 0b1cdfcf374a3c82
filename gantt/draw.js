
// Drawing. A frame is the stretch of the axis in sight; nothing outside it is drawn, so that a
// large plan scrolls as a small one does. Users' text only ever goes into textContent.
const { marks = [], groups = [], links = [] } = data;
const MARGIN = 14; // pixels before and after the axis
const LINE = 12; // the height of a label

for (const mark of marks) {
  mark.kind = mark.class.split(" ")[0];
  mark.group = groups[mark.group];
  mark.isCritical = mark.class.endsWith("critical");
}
for (const lane of data.views.flatMap((view) => view.lanes)) {
  lane.group = groups[lane.group];
  lane.bars = lane.bars.map(([id, top, height]) => ({ mark: marks[id], top, height, lane }));
}
for (const link of links) [link.from, link.to] = [marks[link.from], marks[link.to]];
for (const step of groups.flatMap((group) => group.route ?? [])) step.mark = marks[step.mark];

// prefix is what the names of all orders begin with, up to a number. A narrow bar does without it.
const orders = groups.filter((group) => group.route);
let prefix = orders[0]?.name.match(/^\D*(?=\d)/)?.[0] ?? "";
if (!orders.every((order) => order.name.startsWith(prefix))) prefix = "";

function newFrame(from, scale, width) {
  return { from, to: from + width / scale, scale, width, x: (value) => (value - from) * scale };
}

function html(parent, tag, text = "", className = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));
}

function svg(parent, tag, attributes, text) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const name in attributes) element.setAttribute(name, attributes[name]);
  if (text) element.textContent = text;
  return parent.appendChild(element);
}

const pen = Object.assign(document.createElement("canvas").getContext("2d"), { font: "11px system-ui, sans-serif" });
const widths = new Map();
function textWidth(text) {
  if (!widths.has(text)) widths.set(text, pen.measureText(text).width);
  return widths.get(text);
}

// boxOver returns the part of a period that is in the frame, or null. An instant is just wide enough to see.
function boxOver(frame, from, to, y, height) {
  if (to < frame.from || from > frame.to) return null;
  const x = Math.max(frame.x(from), -2);
  return { x, y, width: Math.max(Math.min(frame.x(to), frame.width + 2) - x, to > from ? 0.6 : 3), height };
}

// shade leaves out the nights where days are so narrow that those would only make stripes.
function shade(parent, className, frame, periods, y, height) {
  const day = isDated ? DAY / axis.seconds : 0;
  const shortest = day * frame.scale < 30 ? day : 0;
  const boxes = periods.filter((period) => period.To - period.From >= shortest).map((period) => boxOver(frame, period.From, period.To, y, height)).filter(Boolean);
  if (boxes.length) svg(parent, "path", { class: className, d: boxes.map((b) => `M${b.x} ${y}h${b.width}v${height}H${b.x}z`).join("") });
}

function overlay(parent, box, isSetup, isLate) {
  const [height, inset] = [Math.min(3, box.height), box.height > 2 * LINE && box.width > LINE ? 2 : 0]; // for bars that lie on others
  if (isSetup) svg(parent, "rect", { class: "hatch", ...box });
  if (isLate) svg(parent, "rect", { class: "late", x: box.x + inset, y: box.y + box.height - height - inset, width: box.width - 2 * inset, height });
}

const diamond = (x, y) => `M${x} ${y - 6}l6 6l-6 6l-6-6z`;

// labels returns what a bar may say, the best first. In an order's lane, the order's name says nothing.
function labels({ mark, lane }) {
  if (mark.kind === "frame") return [];
  if (mark.kind !== "work") return [mark.label];
  if (!lane.group) return [mark.label, mark.group.name, mark.group.name.slice(prefix.length)];
  if (mark.label === mark.group.name) return [mark.where ?? mark.label];
  const step = mark.label.startsWith(`${mark.group.name} `) ? mark.label.slice(mark.group.name.length + 1) : mark.label;
  return [mark.where && `${step} · ${mark.where}`, mark.where, step];
}

// roomFor returns the least width of a bar that holds a text, which is turned upright if it must.
function roomFor(text, height) {
  if (height < LINE) return Infinity;
  return height > 2 * LINE && textWidth(text) + 6 <= height ? Math.min(LINE, textWidth(text) + 4) : textWidth(text) + 4;
}

function drawLabel(parent, bar, box) {
  const text = labels(bar).find((text) => text && roomFor(text, box.height) <= box.width);
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  if (text) {
    const transform = textWidth(text) + 4 > box.width ? `rotate(-90 ${x} ${y})` : "";
    svg(parent, "text", { class: "label", x, y: y + 4, transform }, text);
  } else if (bar.lane.group && bar.lane.bars.length === 1 && bar.mark.where) {
    svg(parent, "text", { class: "beside", x: box.x + box.width + 14, y: y + 4 }, bar.mark.where);
  }
}

function drawBars(parent, lane, frame, look) {
  // Bars that would share a pixel are drawn once.
  const rows = new Map(); // for each line of pixels, the row of hairlines that has it
  const inked = new Map(); // for each row and look, the last pixel that a sliver took
  for (const bar of lane.bars) {
    const { mark } = bar;
    if (bar.height < 0.5) {
      if (!rows.has(Math.round(bar.top))) rows.set(Math.round(bar.top), bar.top);
      if (rows.get(Math.round(bar.top)) !== bar.top) continue;
    }
    const box = boxOver(frame, mark.start, mark.end, bar.top, bar.height);
    if (!box) continue;
    const [isDim, isLit] = [look.isDim(mark), look.isLit(mark)];
    if (box.width < 1) {
      const key = `${bar.top} ${mark.kind} ${isDim}`;
      if (inked.get(key) === Math.round(box.x)) continue;
      inked.set(key, Math.round(box.x));
    }
    const layer = isDim ? svg(parent, "g", { class: "dim" }) : parent;
    const stress = isLit ? " lit" : box.width < 3 && mark.end > mark.start ? " narrow" : "";
    svg(layer, "rect", { class: mark.class + stress, ...box }).mark = mark;
    shade(layer, "pause", frame, mark.pauses ?? [], box.y, box.height);
    overlay(layer, box, mark.kind === "setup", mark.kind === "work" && mark.group.late);
    if (box.width >= LINE / 2 || lane.group) drawLabel(layer, bar, box);
  }
}

function drawDue(parent, lane, frame) {
  const { due, end, late } = lane.group;
  const overdue = late && boxOver(frame, due, end, lane.height - 5, 1.5);
  if (overdue) svg(parent, "rect", { class: "late", ...overdue });
  if (due >= frame.from && due <= frame.to) {
    svg(parent, "path", { class: late ? "due late" : "due", d: diamond(frame.x(due), lane.height - 8) });
  }
}

const startOf = (order) => order.route[0].mark.start;
const isBeyond = (order, frame) => order.end < frame.from || startOf(order) > frame.to;

// drawPointer says where to look for an order that is out of sight.
function drawPointer(parent, { group, height }, frame) {
  const y = height / 2 + 4;
  parent.lane = { group }; // a click goes there
  if (group.end < frame.from) svg(parent, "text", { class: "beside", x: 6, y }, `← last step: ${group.route.at(-1).when}`);
  else svg(parent, "text", { class: "beside", x: frame.width - 6, y, "text-anchor": "end" }, `first step: ${group.route[0].when} →`);
}

// arrow returns the outline of a link between two bars, whose lanes know their tops.
function arrow(frame, from, to, { fromStart, toEnd }) {
  const near = (value) => Math.min(Math.max(frame.x(value), -50), frame.width + 50);
  const [x1, y1] = [near(fromStart ? from.mark.start : from.mark.end), from.lane.top + from.top + from.height / 2];
  const [x2, middle] = [near(toEnd ? to.mark.end : to.mark.start), to.lane.top + to.top + to.height / 2];
  if (y1 === middle) return { top: y1, bottom: y1, d: `M${x1} ${y1}H${x2}` + (x2 - x1 > 6 ? "m-5-3l5 3l-5 3" : "") };
  // It runs along the first bar's row, and then up or down to the edge of the second.
  const down = Math.sign(middle - y1);
  const [x, y] = [x2 + (toEnd ? -1 : 1) * Math.min(4, ((to.mark.end - to.mark.start) * frame.scale) / 2), middle - (down * to.height) / 2];
  return { top: Math.min(y1, y), bottom: Math.max(y1, y), d: `M${x1} ${y1}H${x}V${y}m-3 ${-5 * down}l3 ${5 * down}l3 ${-5 * down}` };
}

// drawLane draws a lane as an image of its own, so that a printed page can end after any of them.
function drawLane(cell, lane, frame, ticks, arrows, look) {
  const image = svg(cell, "svg", { width: frame.width, height: lane.height });
  shade(image, "closed", frame, data.calendars[lane.calendar], 0, lane.height);
  const grid = ticks.map((tick) => `M${Math.round(frame.x(tick.value)) + 0.5} 0v${lane.height}`).join("");
  svg(image, "path", { class: "grid", d: `${grid}M0 ${lane.height - 0.5}h${frame.width}` });
  const crossing = arrows.filter((a) => a.bottom >= lane.top && a.top <= lane.top + lane.height);
  for (const className of [...new Set(crossing.map((a) => a.className))].sort()) {
    const d = crossing.filter((a) => a.className === className).map((a) => a.d).join("");
    svg(image, "path", { class: className, d, transform: `translate(0 ${-lane.top})` });
  }
  drawBars(image, lane, frame, look);
  if (lane.group) drawDue(image, lane, frame);
  if (lane.group && isBeyond(lane.group, frame)) drawPointer(image, lane, frame);
}

function drawAxis(cell, frame, { ticks, headings }) {
  const height = isDated ? 36 : 26;
  const image = svg(cell, "svg", { width: frame.width, height });
  for (const { from, to, text } of headings) {
    const x = Math.max(frame.x(from), 0);
    svg(image, "path", { class: "grid", d: `M${frame.x(from)} 0v18` });
    if (Math.min(frame.x(to), frame.width) - x > 1.15 * textWidth(text) + 6) svg(image, "text", { class: "heading", x: x + 4, y: 13 }, text);
  }
  for (const { value, labelAt, text } of ticks) {
    const [x, half] = [frame.x(labelAt), textWidth(text) / 2];
    svg(image, "path", { class: "grid", d: `M${Math.round(frame.x(value)) + 0.5} ${height}v-4` });
    if (x >= half && x <= frame.width - half) svg(image, "text", { class: "tick", x, y: height - 7 }, text);
  }
  svg(image, "path", { class: "grid", d: `M0 ${height - 0.5}h${frame.width}` });
}

function drawSample(list, { class: className, text }) {
  const item = html(list, "li");
  const image = svg(item, "svg", { width: 20, height: 12 });
  const classes = className.split(" ");
  const box = ["wait", "tail"].includes(classes[0]) ? { x: 0, y: 5, width: 20, height: 3 } : { x: 0, y: 0, width: 20, height: 12 };
  if (["link", "path"].includes(classes[0])) svg(image, "path", { class: className, d: "M0 6h19m-5-3l5 3l-5 3" });
  else if (classes[0] === "due") svg(image, "path", { class: className, d: diamond(10, 6) });
  else svg(image, "rect", { class: className, ...box });
  if (classes.includes("paused")) svg(image, "rect", { class: "pause", ...box });
  overlay(image, box, classes[0] === "setup", classes.includes("tardy"));
  html(item, "span", text);
  return item;
}
