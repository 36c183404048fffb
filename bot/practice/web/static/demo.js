// The demo's controls and practice phones. The board is the real one, in a frame.

const LOOK_EVERY = 500;
const GONE = "The demo has stopped. Start it again with: turnout demo --web";
const phones = [...document.querySelectorAll(".phone")];
const trouble = document.getElementById("trouble");
const shown = new Map();
let queue = Promise.resolve();

const owner = (phone) => Number(phone.querySelector("select").value);

// One request at a time, so that presses count in the order they were made.
function inTurn(request) {
  queue = queue.then(request).catch(() => (trouble.textContent = GONE));
  return queue;
}

async function refresh() {
  const query = phones.map((phone) => `member=${owner(phone)}`).join("&");
  const threads = await (await fetch(`demo/threads?${query}`)).json();
  if (trouble.textContent === GONE) trouble.textContent = "";
  for (const phone of phones) {
    const [thread, html] = [phone.querySelector(".thread"), threads[owner(phone)]];
    if (html !== undefined && shown.get(phone) !== html) {
      shown.set(phone, html);
      thread.innerHTML = html;
      thread.scrollTop = thread.scrollHeight;
    }
  }
}

function post(action, body) {
  inTurn(async () => {
    const headers = { "Content-Type": "application/json", "X-Turnout": "demo" };
    const response = await fetch(`demo/${action}`, { method: "POST", headers, body: JSON.stringify(body) });
    trouble.textContent = response.ok ? "" : "The demo could not take that.";
    await refresh();
  });
}

document.addEventListener("click", ({ target }) => {
  const { page, wait, says } = target.dataset;
  if (page) post("page", { text: page });
  if (wait) post("wait", { seconds: Number(wait) });
  if (says) post("say", { member: owner(target.closest(".phone")), text: says });
});

document.addEventListener("submit", (event) => {
  event.preventDefault();
  const form = event.target;
  const [text, phone] = [form.elements.text.value.trim(), form.closest(".phone")];
  if (text && phone) post("say", { member: owner(phone), text });
  else if (text) post("page", { text });
  form.reset();
});

async function watch() {
  await inTurn(refresh);
  setTimeout(watch, LOOK_EVERY);
}

document.addEventListener("change", () => inTurn(refresh));
watch();
