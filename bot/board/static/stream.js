// The event stream, which counts as alive only while beats arrive, and arrive on time.

const SILENCE = 4000;
const RETRY = 1000;
const DRIFT = 5; // How much later than the last, in milliseconds, a beat may be through clock drift.

export function follow(address, { frame, beat, stale }) {
  let source, heard, quickest, retry;

  // One clock stops while the device sleeps, and the other can be set back.
  const clocks = () => [performance.now(), Date.now()];
  const silent = () => clocks().some((now, index) => now - heard[index] > SILENCE);

  function connect() {
    retry = null;
    heard = clocks();
    quickest = Infinity;
    source = new EventSource(address);
    source.addEventListener("frame", (event) => guarded(frame, event));
    source.addEventListener("beat", (event) => guarded(hear, event));
    source.addEventListener("error", lose);
  }

  // A beat must never vouch for a frame that could not be shown.
  function guarded(handle, event) {
    try {
      handle(JSON.parse(event.data));
    } catch (error) {
      lose();
      throw error;
    }
  }

  function hear(news) {
    const journey = performance.now() - news.sent * 1000;
    quickest = Math.min(quickest + DRIFT, journey);
    if (journey - quickest > SILENCE) return lose();
    heard = clocks();
    beat(news);
  }

  // A browser gives up for good after an error page, and never notices a hang, so retry by hand.
  function lose() {
    source.close();
    retry ??= setTimeout(connect, RETRY);
    stale();
  }

  function check() {
    if (!retry && silent()) lose();
  }

  connect();
  setInterval(check, 250);
  document.addEventListener("visibilitychange", check);
}
