// Keeps the screen current, and says so when it cannot.

import { fit, turnToFirstPage } from "./fit.js";
import { follow } from "./stream.js";
import { soundTone } from "./tone.js";
import { reviewTouch, withdrawTouch } from "./touch.js";

const picture = document.getElementById("picture");
const warning = document.getElementById("stale");
const opened = performance.now();
let newestCall = newest();
let latest = null;

function newest() {
  return Math.max(0, ...[...picture.querySelectorAll(".call")].map((call) => call.dataset.call));
}

function span(seconds) {
  const whole = Math.max(0, Math.floor(seconds));
  const two = (number) => String(number).padStart(2, "0");
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
}

// Every time shown is the server's: this screen's own clock may be wrong.
function showTimes() {
  if (!latest) return;
  document.getElementById("clock").textContent = latest.clock;
  for (const time of picture.querySelectorAll("[data-until]")) {
    time.textContent = span(time.dataset.until - latest.now);
  }
  for (const time of picture.querySelectorAll("[data-since]")) {
    time.textContent = span(latest.now - time.dataset.since);
  }
}

function frame({ html, edition }) {
  if (edition !== document.documentElement.dataset.edition && performance.now() - opened > 5000) {
    location.reload();
  }
  fit(() => {
    picture.innerHTML = html;
    showTimes();
  });
  if (newest() > newestCall) {
    newestCall = newest();
    withdrawTouch();
    turnToFirstPage();
    soundTone();
  }
  reviewTouch();
}

function beat(news) {
  const first = !latest;
  latest = news;
  document.body.classList.remove("stale");
  warning.style.animation = "none";
  warning.getAnimations(); // Applies that, so that the animation starts anew.
  warning.style.animation = "";
  showTimes();
  if (first) fit();
}

function stale() {
  document.body.classList.add("stale");
  const since = latest ? `Last heard from Turnout at ${latest.clock}.` : "Turnout is not answering.";
  document.getElementById("stale-since").textContent = `${since} Trying again.`;
  withdrawTouch();
}

function stayAwake() {
  if (!document.hidden) navigator.wakeLock?.request().catch(() => {});
}

// The cookie has taken over, so the token need not stay on show.
history.replaceState(null, "", location.pathname);
document.addEventListener("visibilitychange", stayAwake);
stayAwake();
fit();
follow("board/events", { frame, beat, stale });
