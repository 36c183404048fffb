// Touches. Each is put back as a question, so a sleeve or a double tap reports nothing.

const ARMED_AFTER = 500;
const QUESTION_STANDS = 10000;
const DIRECTORY_STANDS = 30000;
const ANSWER_STANDS = 4000;
const PATIENCE = 5000;
const [confirm, yes, answer, directory] = ["confirm", "yes", "answer", "directory"].map((id) =>
  document.getElementById(id),
);
const timers = new Map();
let asked = null;

function later(key, delay, action) {
  clearTimeout(timers.get(key));
  timers.set(key, setTimeout(action, delay));
}

function show(element, delay) {
  element.hidden = false;
  later(element, delay, () => (element.hidden = true));
}

function meaning(target) {
  const { unit, member } = target.dataset;
  const within = unit ? target.closest(".call") : document.getElementById("turnout");
  const call = Number(within.dataset.call) || null;
  return unit ? { says: "enroute", unit, call } : { says: "here", member: Number(member), call };
}

function ask(target) {
  asked = { touch: meaning(target), question: target.dataset.ask };
  document.getElementById("question").textContent = asked.question;
  answer.hidden = yes.disabled = true;
  later(yes, ARMED_AFTER, () => (yes.disabled = false));
  show(confirm, QUESTION_STANDS);
}

function tell(text, refused) {
  answer.textContent = text;
  answer.classList.toggle("refused", refused);
  show(answer, refused ? 2 * ANSWER_STANDS : ANSWER_STANDS);
}

async function send() {
  withdrawTouch();
  try {
    const response = await fetch("board/touch", {
      method: "POST",
      headers: { "Content-Type": "application/json", "X-Turnout": "touch" },
      body: JSON.stringify(asked.touch),
      signal: AbortSignal.timeout(PATIENCE),
    });
    tell((await response.json()).detail, !response.ok);
  } catch {
    tell("Turnout did not answer. Say it by phone or on the radio.", true);
  }
}

async function openDirectory() {
  const response = await fetch("board/names").catch(() => null);
  if (!response?.ok) return tell("The names could not be loaded. Reply HERE by phone.", true);
  document.getElementById("names").innerHTML = await response.text();
  show(directory, DIRECTORY_STANDS);
}

export function withdrawTouch() {
  confirm.hidden = directory.hidden = true;
}

// After a new frame, a question stands only if touching the same thing would ask it again.
export function reviewTouch() {
  const anybodyWanted = document.getElementById("turnout");
  if (!anybodyWanted) directory.hidden = true;
  if (confirm.hidden) return;
  const offers = [...document.querySelectorAll(anybodyWanted ? "[data-ask]" : "[data-unit]")];
  confirm.hidden = !offers.some((offer) => offer.dataset.ask === asked.question);
}

document.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (!button) return;
  const { ask: question, letter } = button.dataset;
  if (directory.contains(button)) show(directory, DIRECTORY_STANDS);
  if (button === yes) send();
  else if (question) ask(button);
  else if (letter) document.getElementById(letter).scrollIntoView();
  else if ("directory" in button.dataset) openDirectory();
  else if ("close" in button.dataset) withdrawTouch();
});
