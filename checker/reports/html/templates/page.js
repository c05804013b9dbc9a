"use strict";
// The page is whole without this script, which only chooses what is in view.
document.documentElement.classList.add("live");

const all = (selector, within = document) => [...within.querySelectorAll(selector)];

function element(tag, text, parent) {
  const made = parent.appendChild(document.createElement(tag));
  made.textContent = text;
  return made;
}

function setUp(player) {
  const lines = all("ol > li", player);
  const scenes = all(".scene", player);
  const last = scenes.length - 1;
  const again = "loop" in player.dataset ? Number(player.dataset.loop) + 1 : Infinity;
  const bar = document.createElement("div");
  const [first, back, next, end] = ["Start", "← Back", "Next →", "End"].map(
    (word) => element("button", word, bar));
  const counter = element("output", "", bar);
  let step = 0;

  function show(wanted) {
    step = Math.max(0, Math.min(last, wanted));
    scenes.forEach((scene, k) => scene.classList.toggle("now", k === step));
    lines.forEach((line, k) => {
      line.ariaCurrent = k === step ? "step" : null;
    });
    const loops = step === last && again <= last;
    player.classList.toggle("ended", step === last);
    next.textContent = loops ? `↻ Again from ${again}` : "Next →";
    first.ariaDisabled = back.ariaDisabled = step === 0;
    end.ariaDisabled = step === last;
    next.ariaDisabled = step === last && !loops;
    counter.value = step ? `Step ${step} of ${last}` : "The start";
  }

  const moves = {
    Home: () => show(0),
    ArrowLeft: () => show(step - 1),
    ArrowRight: () => show(step === last && again <= last ? again : step + 1),
    End: () => show(last),
  };
  [first.onclick, back.onclick, next.onclick, end.onclick] = Object.values(moves);
  lines.forEach((line, k) => line.addEventListener("click", () => show(k)));
  player.addEventListener("keydown", (event) => {
    if (event.key in moves && !(event.altKey || event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      moves[event.key]();
    }
  });
  bar.className = "controls";
  player.tabIndex = 0;
  player.prepend(bar);
  show(player.classList.contains("pair") ? last : 0);
}

function filter() {
  const { text, kind, machine, changed } = form.elements;
  const plain = (words) => words.toLowerCase().replaceAll("_", " ");
  const words = plain(text.value).split(" ").filter(Boolean);
  for (const group of all("#properties .machine")) {
    const name = group.dataset.machine;
    for (const row of all(".row", group)) {
      const said = () => all("summary, blockquote, dl", row).map((part) => part.textContent);
      const known = words.length ? plain([name, ...said()].join(" ")) : "";
      row.hidden = !(
        [name, ""].includes(machine.value) &&
        [...row.dataset.kinds.split(" "), ""].includes(kind.value) &&
        (!changed.checked || all(".cells > *", row).length > 1) &&
        words.every((word) => known.includes(word))
      );
    }
    group.hidden = !group.querySelector(".row:not([hidden])");
  }
  form.querySelector("output").value = `${shownRows().length} of ${all("#properties .row").length}`;
}

function reveal() {
  const target = document.getElementById(location.hash.slice(1));
  if (!target) return;
  if (form && target.closest("[hidden]")) {
    form.reset();
    filter();
  }
  for (let part = target; part; part = part.parentElement) {
    if (part.tagName === "DETAILS") part.open = true;
  }
  target.scrollIntoView();
  const player = target.matches(".row") ? target.querySelector(".player") : target;
  if (player?.matches(".player")) player.focus({ preventScroll: true });
}

const form = document.querySelector(".filters");
const shownRows = () => all("#properties .row:not([hidden])");

all(".player").forEach(setUp);
if (form) {
  form.hidden = false;
  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.elements.open.addEventListener("click", ({ target }) => {
    const opens = target.textContent === "Open all";
    (opens ? shownRows() : all("#properties .row")).forEach((row) => (row.open = opens));
    target.textContent = opens ? "Close all" : "Open all";
  });
  for (const tile of all(".tiles a:not(.none)")) {
    tile.addEventListener("click", () => {
      form.reset();
      form.elements.kind.value = tile.dataset.kind;
      filter();
    });
  }
  filter();
}
// The arrow keys also work straight after a row is opened, while its heading has the focus.
document.addEventListener("keydown", (event) => {
  const row = event.target.closest?.(".row[open] > summary")?.parentElement;
  const player = row?.querySelector(".player");
  if (player && event.key === "ArrowRight") {
    player.focus();
    player.dispatchEvent(new KeyboardEvent("keydown", { key: event.key }));
  }
});
// A link to where the page already is changes no hash, but its row may have been closed since.
document.addEventListener("click", (event) => {
  if (event.target.closest("a")?.getAttribute("href") === location.hash) reveal();
});
addEventListener("hashchange", reveal);
addEventListener("load", reveal);
