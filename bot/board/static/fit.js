// Nobody scrolls a wall. A full pane shrinks, then shows its last calls in brief, then turns pages.

const COMFORTABLE = 0.75;
const SMALLEST = 0.65;
const PAGE_EVERY = 8000;
let turned = 0;
let touchedAt = -Infinity;

const panes = () => document.querySelectorAll(".pane");
const overflows = (pane) => pane.scrollHeight > pane.clientHeight + 1;

function fitsAt(pane, scale) {
  pane.style.setProperty("--scale", scale);
  return !overflows(pane);
}

function fitPane(pane) {
  const calls = [...pane.querySelectorAll(".call")];
  for (const call of calls) call.classList.remove("brief", "pinned");
  while (calls.length > 1 && !fitsAt(pane, COMFORTABLE)) calls.pop().classList.add("brief");
  let scale = 1;
  while (!fitsAt(pane, scale) && scale > SMALLEST + 0.01) scale -= 0.05;
  const leavesRoom = calls[0]?.offsetHeight < 0.7 * pane.clientHeight;
  if (overflows(pane) && leavesRoom) calls[0].classList.add("pinned");
}

export function fit() {
  panes().forEach(fitPane);
  showPage();
}

function showPage() {
  for (const pane of panes()) {
    const pinned = pane.querySelector(".pinned")?.offsetHeight ?? 0;
    const step = Math.max(pane.clientHeight - pinned, pane.clientHeight / 4) * 0.85;
    const pages = Math.ceil((pane.scrollHeight - pane.clientHeight - 1) / step) + 1;
    pane.scrollTop = (turned % Math.max(pages, 1)) * step;
  }
}

setInterval(() => {
  if (performance.now() - touchedAt < 2 * PAGE_EVERY) return;
  turned += 1;
  showPage();
}, PAGE_EVERY);
for (const kind of ["pointerdown", "wheel"]) {
  addEventListener(kind, () => (touchedAt = performance.now()));
}
addEventListener("resize", fit);
