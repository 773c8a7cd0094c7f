// The latest trades, evenly spaced: the market's clock may be frozen, or may have been set back.
import { $, fill } from "./dom.js";
import { count, marketTime, millionths, priceText } from "./format.js";
import { latest, on } from "./state.js";

const MARGIN = { left: 10, right: 52, top: 14, bottom: 20 };
const VOLUME_HEIGHT = 40;
const LEAST_SLOTS = 20;

function shape(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return element;
}

/** Round prices, at most about six, that span the given ones. */
function gridPrices(prices) {
  const [low, high] = [Math.min(...prices), Math.max(...prices)];
  const least = Math.max((high - low) / 5, high < 1e6 ? 100 : 10_000);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = [1, 2, 5, 10].map((each) => each * power).find((each) => each >= least);
  const first = Math.ceil(low / step) - 1;
  return Array.from(
    { length: Math.floor(high / step) + 2 - first },
    (_, at) => (first + at) * step,
  );
}

function guides(state) {
  const all = [
    ["PBB", state.pbb, "buy", 11],
    ["PBO", state.pbo, "sell", -4],
    ["Lower band", state.price_bands?.lower, "warn", 11],
    ["Upper band", state.price_bands?.upper, "warn", -4],
  ];
  return all.flatMap(([name, price, tone, dy]) =>
    price ? { name, price: millionths(price), tone, dy } : [],
  );
}

function plot(prints, state, { width, height }) {
  const prices = prints.map((print) => millionths(print.price));
  const grid = gridPrices(prices);
  const [low, high] = [grid[0], grid.at(-1)];
  const [right, floor] = [width - MARGIN.right, height - MARGIN.bottom];
  const slot = (right - MARGIN.left) / Math.max(prints.length, LEAST_SLOTS);
  const x = (at) => right - (prints.length - at - 0.5) * slot;
  const y = (price) =>
    MARGIN.top + ((high - price) / (high - low)) * (floor - VOLUME_HEIGHT - 10 - MARGIN.top);
  const across = (price) => `M${MARGIN.left} ${Math.round(y(price)) + 0.5}H${right}`;
  const largest = Math.max(...prints.map((print) => print.size));
  const bars = prints.map(
    (print, at) => `M${x(at)} ${floor}v${-Math.ceil((VOLUME_HEIGHT * print.size) / largest)}`,
  );
  const steps = prices.map((price, at) => (at ? `H${x(at)}V${y(price)}` : `M${x(0)} ${y(price)}`));
  const time = (print, at, anchor) =>
    shape("text", { x: at, y: height - 6, "text-anchor": anchor }, marketTime(print.time_ms));
  return [
    shape("path", { class: "grid", d: grid.map(across).join("") }),
    grid.map((price) => shape("text", { x: right + 6, y: y(price) + 3 }, priceText(price))),
    shape("path", { class: "volume", d: bars.join(""), "stroke-width": Math.min(0.7 * slot, 8) }),
    shape("path", { class: "trades", d: steps.join("") }),
    guides(state)
      .filter(({ price }) => low <= price && price <= high)
      .map(({ name, price, tone, dy }) => [
        shape("path", { class: `guide ${tone}`, d: across(price) }),
        shape("text", { class: `guide ${tone}`, x: MARGIN.left, y: y(price) + dy }, name),
      ]),
    shape("circle", { cx: x(prints.length - 1), cy: y(prices.at(-1)), r: 3 }),
    right - x(0) > 110 && time(prints[0], x(0), "start"),
    time(prints.at(-1), right, "end"),
  ];
}

function draw() {
  const box = $("plot").getBoundingClientRect();
  if (!latest.market || !box.width) return;
  const prints = latest.market.tape.filter((print) => print.note !== "busted");
  const traded = prints.length > 0;
  $("chart-empty").hidden = traded;
  fill(
    $("chart-note"),
    traded && (prints.length > 1 ? `last ${count(prints.length)} trades` : "1 trade"),
  );
  fill($("plot"), traded && plot(prints, latest.market.state, box));
}

on("market", draw);
new ResizeObserver(draw).observe($("chart"));
