// The axis: where its ticks go at some zoom, and what they say. See axis.go.
const data = JSON.parse(document.getElementById("data").textContent);
const axis = data.axis;
const isDated = axis.start !== undefined;
const DAY = 86400;

const dateAt = (value) => new Date(1000 * Math.round(axis.start + value * axis.seconds));
const valueAt = (milliseconds) => (milliseconds / 1000 - axis.start) / axis.seconds;
const weekday = (date) => "Sun Mon Tue Wed Thu Fri Sat".split(" ")[date.getUTCDay()];
const month = (date) => "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ")[date.getUTCMonth()];
const clock = (date) => [date.getUTCHours(), date.getUTCMinutes()].map((n) => String(n).padStart(2, "0")).join(":");

function span(seconds) {
  const parts = [];
  let rest = Math.abs(Math.round(seconds));
  for (const [size, unit] of [[DAY, "d"], [3600, "h"], [60, "min"], [1, "s"]]) {
    if (rest >= size) parts.push(`${Math.floor(rest / size)} ${unit}`);
    rest %= size;
  }
  return (seconds < 0 ? "-" : "") + (parts.join(" ") || "0");
}

function tickLabel(value, days, room) {
  if (!isDated) return axis.seconds ? span(value * axis.seconds) : String(value / 10 ** axis.decimals);
  const date = dateAt(value);
  if (days < 1) return clock(date);
  if (days >= 7) return `${date.getUTCDate()} ${month(date)}`;
  return room < 48 ? String(date.getUTCDate()) : `${weekday(date)} ${date.getUTCDate()}`;
}

// rule returns the ticks within a frame, and for a calendar the days, months or years that head them.
function rule(frame) {
  const { step } = axis.rulers.find((ruler) => ruler.step * frame.scale >= ruler.room) ?? axis.rulers.at(-1);
  const ticks = [];
  const days = Math.round(step * axis.seconds) / DAY;
  const offset = isDated && days === 1 ? step / 2 : 0; // a day is named in its middle
  const first = Math.ceil((Math.max(frame.from, axis.from) - offset - axis.origin) / step);
  for (let value = axis.origin + first * step; value <= Math.min(frame.to, axis.to) && ticks.length < 500; value += step) {
    ticks.push({ value, labelAt: value + offset, text: tickLabel(value, days, step * frame.scale) });
  }
  return { ticks, headings: isDated ? headings(frame, days) : [] };
}

function headings(frame, daysPerTick) {
  const first = dateAt(frame.from);
  const [y, m, d] = [first.getUTCFullYear(), first.getUTCMonth(), first.getUTCDate()];
  let start = (i) => Date.UTC(y + i, 0);
  let name = (date) => date.getUTCFullYear();
  if (daysPerTick < 1) {
    start = (i) => Date.UTC(y, m, d + i);
    name = (date) => `${weekday(date)} ${date.getUTCDate()} ${month(date)}`;
  } else if (daysPerTick <= 7) {
    start = (i) => Date.UTC(y, m + i);
    name = (date) => `${month(date)} ${date.getUTCFullYear()}`;
  }
  const found = [];
  for (let i = 0; valueAt(start(i)) < frame.to && i < 500; i++) {
    found.push({ from: valueAt(start(i)), to: valueAt(start(i + 1)), text: String(name(new Date(start(i)))) });
  }
  return found;
}
