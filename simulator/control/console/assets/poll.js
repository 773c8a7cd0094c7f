// Keeps panels fresh. Each has one request out at most, and none while it cannot be seen.
import { call } from "./api.js";

// A panel waits at least this many times as long as its last answer took, so it gives way to a
// busy exchange.
const BACK_OFF = 10;
const LONGEST_WAIT_MS = 5000;
const polls = [];

/**
 * Calls `load`, then `show` or `fail`, again and again. The function that it returns refreshes at
 * once, and drops an answer that is on its way.
 */
export function poll(element, { every, load, show, fail = () => {} }) {
  let timer;
  let running = false;
  let stale = false;

  async function refresh() {
    stale = running;
    if (running) return;
    clearTimeout(timer);
    if (document.hidden || !element.getClientRects().length) return;
    running = true;
    const started = performance.now();
    const [result] = await Promise.allSettled([load()]);
    const wait = Math.min(BACK_OFF * (performance.now() - started), LONGEST_WAIT_MS);
    running = false;
    timer = setTimeout(refresh, stale ? 0 : Math.max(every, wait));
    if (stale) return;
    if (result.status === "fulfilled") show(result.value);
    else fail(result.reason);
  }

  polls.push(refresh);
  return refresh;
}

export const refreshAll = () => polls.forEach((refresh) => refresh());

/** A call that changes the exchange. Every panel then catches up. */
export const change = (method, path, body) => call(method, path, body).finally(refreshAll);

document.addEventListener("visibilitychange", refreshAll);
addEventListener("token", refreshAll);
