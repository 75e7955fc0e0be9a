async function freshMain(address) {
  const answer = await fetch(address).catch(() => null);
  if (!answer?.ok) return null;
  return new DOMParser().parseFromString(await answer.text(), "text/html").querySelector("main");
}

// A server's time zone is seldom its users'.
const ownZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
for (const option of document.querySelectorAll("[data-own-zone] option")) {
  if (option.value === ownZone) option.selected = true;
}

// While work is under way, the page refreshes its own content, but never under someone who is using it.
setInterval(async () => {
  const main = document.querySelector("main");
  if (!main.querySelector("[data-busy]") || document.hidden) return;
  const fresh = await freshMain(location.href);
  const inUse = main !== document.activeElement && main.contains(document.activeElement);
  const busy = fresh?.querySelector("[data-busy]");
  if (busy && inUse) main.querySelector("[data-busy]").textContent = busy.textContent;
  else if (fresh) main.replaceChildren(...fresh.childNodes);
}, 1500);

// A page on a wall refreshes itself each minute that nobody touches it, and says so when it cannot.
const minute = 60_000;
let touchedAt = 0;
for (const touch of ["pointermove", "pointerdown", "keydown"]) addEventListener(touch, () => (touchedAt = Date.now()));
setInterval(async () => {
  const main = document.querySelector("main");
  const isIdle = () => Date.now() - touchedAt >= minute;
  if (!main.querySelector("[data-live]") || document.hidden || !isIdle()) return;
  const fresh = await freshMain(location.pathname);
  if (!fresh?.querySelector("[data-live]")) main.querySelector("[data-stale]").hidden = false;
  else if (isIdle()) main.replaceChildren(...fresh.childNodes);
}, minute);
