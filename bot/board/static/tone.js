// The tone for a new call. It is made here, and each screen remembers whether it wants it.

const KEY = "turnout-tone";
const NOTES = [880, 660, 880, 660, 880, 660];
const NOTE_SECONDS = 0.3;
const button = document.getElementById("tone");
let wanted = remembered((store) => store.getItem(KEY)) === "on";
let audio = null;

// A browser that forbids storage throws on any use of it.
function remembered(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

// A browser stays silent until the page has been touched, which the button must not hide.
function show() {
  const blocked = wanted && audio?.state !== "running";
  button.textContent = blocked ? "Touch to allow the tone" : wanted ? "Tone on" : "Tone off";
  button.classList.toggle("blocked", blocked);
  button.setAttribute("aria-pressed", wanted);
}

function wake() {
  if (wanted) {
    audio ??= new AudioContext();
    audio.onstatechange = show;
    audio.resume();
  }
  show();
}

function play(notes) {
  const start = audio.currentTime;
  const oscillator = new OscillatorNode(audio, { type: "triangle" });
  notes.forEach((pitch, n) => oscillator.frequency.setValueAtTime(pitch, start + n * NOTE_SECONDS));
  oscillator.connect(audio.destination);
  oscillator.start(start);
  oscillator.stop(start + notes.length * NOTE_SECONDS);
}

export function soundTone() {
  if (wanted && audio?.state === "running") play(NOTES);
}

button.addEventListener("click", () => {
  wanted = !wanted || button.classList.contains("blocked");
  remembered((store) => store.setItem(KEY, wanted ? "on" : "off"));
  wake();
  if (wanted) play(NOTES.slice(0, 1));
});
addEventListener("click", wake);
wake();
