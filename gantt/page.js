
// The page: what the planner has chosen, and the controls that change it.
const byId = (id) => document.getElementById(id);
const scroller = document.querySelector("main");
const [byLane, byGroup] = data.views;
const work = marks.filter((mark) => mark.kind === "work");
const LONGEST = 2_000_000; // pixels of the axis; browsers misplace things far beyond it
const PAPER = 980; // pixels across a printed page

const state = {
  view: links.length ? byGroup : byLane,
  zoom: 1,
  lateOnly: false,
  criticalOnly: false,
  followed: undefined, // an order
  hovered: undefined, // another
  found: null, // the work that the search and the filters leave, or null if none is in use
  lanes: [], // those that are listed
  barOf: new Map(), // where each mark is first drawn
  neighbours: new Set(), // the work that is linked to the followed order
  namesWidth: 0,
  frame: undefined, // the last one drawn
  isPrinting: false,
};

const fold = (text = "") => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

// search returns the work that a text names. A whole name wins, so that "A1" does not find "A10".
function search(text) {
  const fields = (mark) => (mark.folded ??= [mark.group.name, mark.label, mark.family, ...(mark.where?.split(", ") ?? [])].map(fold));
  for (const test of [(all) => all[0] === text, (all) => all.includes(text), (all) => all.some((field) => field.includes(text))]) {
    const found = work.filter((mark) => test(fields(mark)));
    if (found.length) return found;
  }
  return [];
}

// filter applies the search and the two buttons. If they leave one order, it is followed.
function filter() {
  const text = fold(byId("search").value);
  const found = (text ? search(text) : work).filter((mark) => (!state.lateOnly || mark.group.late) && (!state.criticalOnly || mark.isCritical));
  const theirs = new Set(found.map((mark) => mark.group));
  state.found = text || state.lateOnly || state.criticalOnly ? { work: new Set(found), orders: theirs } : null;
  state.followed = text && theirs.size === 1 ? found[0].group : undefined;
  const which = [state.lateOnly && "late", state.criticalOnly && "critical", text && `“${byId("search").value.trim()}”`].filter(Boolean).join(", ");
  byId("found").textContent = state.found ? `${theirs.size} of ${counted(orders.length, byGroup.noun)}: ${which}` : "";
  update();
  if (state.followed) reveal(state.followed);
}

function follow(order) {
  state.followed = order?.route && order !== state.followed ? order : undefined;
  update();
  if (state.followed && isBeyond(order, state.frame)) reveal(order);
}

const look = {
  isLit: (mark) => mark.kind === "work" && (mark.group === state.followed || mark.group === state.hovered),
  isDim(mark) {
    if (!mark.group?.route) return false;
    if (state.followed) return mark.group !== state.followed && !state.neighbours.has(mark);
    return state.found !== null && !(mark.kind === "work" ? state.found.work.has(mark) : state.found.orders.has(mark.group));
  },
};

const touches = (link, order) => link.from.group === order || link.to.group === order;

// list puts some lanes one below the other.
function list(lanes) {
  state.lanes = lanes;
  state.barOf = new Map();
  let top = 0;
  for (const lane of state.lanes) {
    [lane.top, top] = [top, top + lane.height];
    for (const bar of lane.bars) if (!state.barOf.has(bar.mark)) state.barOf.set(bar.mark, bar);
  }
}

// update brings all that depends on the state up to date.
function update() {
  const { view, found, followed } = state;
  state.neighbours = new Set(links.filter((link) => touches(link, followed)).flatMap((link) => [link.from, link.to]));
  const isKept = (lane) => !found || !lane.group || found.orders.has(lane.group) || lane.bars.some((bar) => state.neighbours.has(bar.mark));
  list(view.lanes.filter(isKept));
  const pressed = { "by-lane": view === byLane, "by-group": view === byGroup, late: state.lateOnly, critical: state.criticalOnly };
  for (const id in pressed) byId(id).setAttribute("aria-pressed", pressed[id]);
  showLegend();
  showRoute();
  resize();
}

function showLegend() {
  const samples = [...data.legend];
  const add = (className, text, isShown) => isShown && samples.push({ class: className, text });
  add("due", "due date", state.view === byGroup && orders.some((order) => order.due !== undefined && !order.late));
  add("due late", "missed due date", state.view === byGroup && orders.some((order) => order.late));
  add("link", "link", state.view === byGroup && links.length);
  add("path", links.length ? "its links" : "its route", state.followed);
  byId("legend").replaceChildren();
  for (const sample of samples) {
    const item = drawSample(byId("legend"), sample);
    if (sample.isKey) Object.assign(item, { className: "key", onclick: () => lookFor(sample.text) });
  }
}

function showRoute() {
  const order = state.followed;
  byId("route").hidden = !order;
  byId("steps").replaceChildren();
  if (!order) return;
  byId("order").textContent = order.name;
  Object.assign(byId("standing"), { textContent: order.standing ?? "", className: order.late ? "tardy" : "" });
  for (const { mark, when, wait } of order.route) {
    const row = html(byId("steps"), "tr");
    for (const text of [mark.label, mark.where, when, wait]) html(row, "td", text);
  }
}

// arrows returns a project's links in the view by task, and the route and links of the followed order.
function arrows(frame) {
  const drawn = [];
  const add = (link, className) => {
    const [from, to] = [state.barOf.get(link.from), state.barOf.get(link.to)];
    if (from && to) drawn.push({ ...arrow(frame, from, to, link), className });
  };
  const { followed } = state;
  for (const link of links) {
    if (followed && touches(link, followed)) add(link, "path");
    else if (state.view === byGroup) add(link, (link.critical ? "link critical" : "link") + (followed ? " dim" : ""));
  }
  followed?.route.slice(1).forEach((step, i) => add({ from: followed.route[i].mark, to: step.mark }, "path"));
  return drawn;
}

// Zooming and scrolling. The table stays in place, within a box as wide as the whole axis.
const plotWidth = () => Math.max(scroller.clientWidth - state.namesWidth, 200);
const fittedScale = () => (plotWidth() - 2 * MARGIN) / (axis.to - axis.from);

function currentFrame() {
  const scale = fittedScale() * state.zoom;
  return newFrame(axis.from + (scroller.scrollLeft - MARGIN) / scale, scale, plotWidth());
}

// zoomTo puts a position of the axis at some pixel of the frame.
function zoomTo(zoom, value, x) {
  const most = Math.min(LONGEST / plotWidth(), 200 / fittedScale());
  state.zoom = Math.max(Math.min(zoom, most), 1);
  const scale = fittedScale() * state.zoom;
  byId("extent").style.width = `${Math.round(state.namesWidth + scale * (axis.to - axis.from) + 2 * MARGIN)}px`;
  byId("plot").style.width = `${state.namesWidth + plotWidth()}px`;
  scroller.scrollLeft = (value - axis.from) * scale + MARGIN - x;
  draw();
}

function zoomBy(factor, x = scroller.scrollLeft ? plotWidth() / 2 : MARGIN) {
  const frame = currentFrame();
  zoomTo(state.zoom * factor, frame.from + x / frame.scale, x);
}

function showPeriod(from, to) {
  zoomTo((axis.to - axis.from) / Math.max(to - from, 1), from, MARGIN);
}

function showDays(count) {
  const day = DAY / axis.seconds;
  const first = Math.max(currentFrame().from + (MARGIN + 1) / currentFrame().scale, axis.from);
  const midnight = axis.origin + Math.floor((first - axis.origin) / day) * day;
  showPeriod(midnight, midnight + count * day);
}

function showOrder(order) {
  const [start, room] = [startOf(order), (order.end - startOf(order)) / 20];
  showPeriod(start - room, order.end + room);
}

// reveal scrolls to an order, and zooms only if it must.
function reveal(order) {
  const [frame, first] = [currentFrame(), state.barOf.get(order.route[0].mark)];
  const isSmall = state.zoom > 1 && (order.end - first.mark.start) * frame.scale < 40;
  if (first.mark.start < frame.from || order.end > frame.to || isSmall) showOrder(order);
  if (first.lane.top < scroller.scrollTop || first.lane.top + 2 * first.height > scroller.scrollTop + scroller.clientHeight) scroller.scrollTop = first.lane.top;
}

function resize() {
  const first = state.frame ? state.frame.from + MARGIN / state.frame.scale : axis.from;
  const widest = state.view.lanes.reduce((most, lane) => Math.max(most, 1.1 * textWidth(lane.name), textWidth(lane.note ?? "")), 84);
  state.namesWidth = Math.ceil(Math.min(widest + 20, 260, scroller.clientWidth / 3));
  byId("measure").style.width = `${state.namesWidth}px`;
  const width = scroller.clientWidth;
  zoomTo(state.zoom, first, MARGIN);
  if (scroller.clientWidth !== width) zoomTo(state.zoom, first, MARGIN); // a scroll bar has come or gone
}

// draw draws the lanes in sight, and leaves room for the others.
function draw() {
  if (state.isPrinting) return;
  const [top, bottom] = [scroller.scrollTop - 200, scroller.scrollTop + scroller.clientHeight + 200];
  state.frame = currentFrame();
  drawTable(state.frame, (lane) => lane.top + lane.height >= top && lane.top <= bottom);
}

function drawTable(frame, isInSight) {
  const [ruling, shown, rows] = [rule(frame), arrows(frame), new DocumentFragment()];
  let skipped = 0;
  const leaveRoom = () => {
    if (skipped) html(rows, "tr").style.height = `${skipped}px`;
    skipped = 0;
  };
  for (const lane of state.lanes) {
    if (!isInSight(lane)) {
      skipped += lane.height;
      continue;
    }
    leaveRoom();
    const row = html(rows, "tr", "", lane.group?.late ? "tardy" : "");
    const name = Object.assign(html(row, "th", lane.name), { title: lane.name, lane });
    if (lane.note) html(name, "small", lane.note).lane = lane;
    drawLane(html(row, "td"), lane, frame, ruling.ticks, shown, look);
  }
  leaveRoom();
  byId("lanes").replaceChildren(rows);
  byId("axis").replaceChildren();
  drawAxis(byId("axis"), frame, ruling);
}

// openingZoom is 1 unless that leaves many bars, and most of them, without a label.
function openingZoom() {
  const zooms = state.view.lanes.filter((lane) => !lane.group).flatMap((lane) => lane.bars)
    .filter(({ mark }) => mark.kind === "work")
    .map((bar) => Math.min(...labels(bar).map((text) => roomFor(text, bar.height))) / ((bar.mark.end - bar.mark.start) * fittedScale()))
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  return zooms.length > 20 && zooms[Math.floor(zooms.length / 2)] > 1 ? 1.02 * zooms[Math.floor(zooms.length * 0.85)] : 1;
}

function lookFor(text) {
  byId("search").value = byId("search").value === text ? "" : text;
  filter();
}

function clear() {
  byId("search").value = "";
  filter();
}

function setView(view) {
  state.view = view;
  scroller.scrollTop = 0;
  update();
  if (state.followed && state.barOf.has(state.followed.route[0].mark)) reveal(state.followed);
}

function toggle(name) {
  state[name] = !state[name];
  filter();
}

function hover(event) {
  const [mark, tip] = [event.target.mark, byId("tip")];
  tip.hidden = !mark;
  if (mark) {
    tip.textContent = [...mark.lines, state.view === byGroup && mark.where].filter(Boolean).join("\n");
    tip.style.left = `${Math.max(Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 8), 0)}px`;
    tip.style.top = `${event.clientY + tip.offsetHeight + 22 < innerHeight ? event.clientY + 14 : event.clientY - tip.offsetHeight - 8}px`;
  }
  if (mark?.group === state.hovered) return;
  state.hovered = mark?.group;
  for (const bar of byId("lanes").querySelectorAll(".work")) bar.classList.toggle("lit", look.isLit(bar.mark));
}

const clicks = {
  "by-lane": () => setView(byLane),
  "by-group": () => setView(byGroup),
  late: () => toggle("lateOnly"),
  critical: () => toggle("criticalOnly"),
  in: () => zoomBy(2),
  out: () => zoomBy(0.5),
  day: () => showDays(1),
  week: () => showDays(7),
  fit: () => showPeriod(axis.from, axis.to),
  print: () => print(),
  show: () => showOrder(state.followed),
  close: clear,
  lanes: ({ target: { mark, lane } }) => (lane && !lane.group ? lookFor(lane.name) : follow((mark ?? lane)?.group)),
};
for (const id in clicks) byId(id).addEventListener("click", clicks[id]);
byId("search").addEventListener("input", filter);
byId("search").addEventListener("keydown", (event) => event.key === "Enter" && state.followed && showOrder(state.followed));
addEventListener("keydown", (event) => event.key === "Escape" && clear());
addEventListener("resize", () => state.isPrinting || resize());
scroller.addEventListener("mousemove", hover);
scroller.addEventListener("mouseleave", hover);
scroller.addEventListener("scroll", draw);
scroller.addEventListener("wheel", (event) => {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  zoomBy(event.deltaY < 0 ? 1.25 : 0.8, Math.max(event.clientX - state.namesWidth, 0));
}, { passive: false });

// Paper gets the stretch of the axis that is in sight, with all the listed lanes but those of orders beyond it.
addEventListener("beforeprint", () => {
  const [{ from, to }, width] = [state.frame, PAPER - state.namesWidth];
  state.isPrinting = true;
  byId("plot").style.width = `${PAPER}px`;
  list(state.lanes.filter((lane) => !lane.group || !isBeyond(lane.group, state.frame)));
  drawTable(newFrame(from, width / (to - from), width), () => true);
});
addEventListener("afterprint", () => {
  state.isPrinting = false;
  update();
});

const lateCount = orders.filter((order) => order.late).length;
byId("by-lane").textContent = `By ${byLane.noun}`;
byId("by-group").textContent = `By ${byGroup.noun}`;
byId("measure").textContent = axis.name;
Object.assign(byId("search"), { placeholder: `Search by ${byGroup.noun} or ${byLane.noun}`, ariaLabel: "Search" });
Object.assign(byId("late"), { hidden: !lateCount, textContent: `${lateCount} late` });
byId("critical").hidden = !work.some((mark) => mark.isCritical);
byId("day").hidden = byId("week").hidden = !isDated;
for (const order of orders.slice(0, 2000)) html(byId("names"), "option").value = order.name;
filter();
zoomTo(openingZoom(), work.reduce((first, mark) => Math.min(first, mark.start), axis.to), MARGIN);
