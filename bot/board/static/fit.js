// Nobody scrolls a wall. A full pane shrinks, then shows its last calls in brief, then turns pages.

const COMFORTABLE = 0.8;
const SMALLEST = 0.65;
const PAGE_EVERY = 8000;
let turned = 0;
let touchedAt = -Infinity;

const panes = () => [...document.querySelectorAll(".pane")];
const inHand = () => performance.now() - touchedAt < 2 * PAGE_EVERY;
const overflows = (pane) => pane.scrollHeight > pane.clientHeight + 1;

function fitsAt(pane, scale) {
  pane.style.setProperty("--scale", scale);
  return !overflows(pane);
}

function fitPane(pane) {
  const calls = [...pane.querySelectorAll(".call")];
  delete pane.dataset.page;
  for (const call of calls) call.classList.remove("brief", "pinned");
  while (calls.length > 1 && !fitsAt(pane, COMFORTABLE)) calls.pop().classList.add("brief");
  let scale = 1;
  while (!fitsAt(pane, scale) && scale > SMALLEST + 0.01) scale -= 0.05;
  if (!overflows(pane)) return;
  // It must turn pages after all, and then they may as well be easy to read.
  pane.style.setProperty("--scale", COMFORTABLE);
  if (calls[0]?.offsetHeight < 0.6 * pane.clientHeight) calls[0].classList.add("pinned");
}

// Somebody who is scrolling keeps their place through the change.
export function fit(change = () => {}) {
  const places = panes().map((pane) => pane.scrollTop);
  change();
  panes().forEach(fitPane);
  showPage();
  if (inHand()) panes().forEach((pane, index) => (pane.scrollTop = places[index] ?? 0));
}

function showPage() {
  for (const pane of panes().filter(overflows)) {
    pane.dataset.page = "Page";
    const pinned = pane.querySelector(".pinned")?.offsetHeight ?? 0;
    const step = Math.max(pane.clientHeight - pinned, pane.clientHeight / 4) * 0.8;
    const pages = Math.ceil((pane.scrollHeight - pane.clientHeight - 1) / step) + 1;
    pane.dataset.page = `Page ${(turned % pages) + 1} of ${pages}`;
    pane.scrollTop = (turned % pages) * step;
  }
}

export function turnToFirstPage() {
  turned = 0;
  touchedAt = -Infinity;
  showPage();
  scrollTo(0, 0);
}

setInterval(() => {
  if (inHand()) return;
  turned += 1;
  showPage();
}, PAGE_EVERY);
for (const kind of ["pointerdown", "wheel"]) {
  addEventListener(kind, () => (touchedAt = performance.now()));
}
addEventListener("resize", () => fit());
