// What the page does without the program, and before it has come.
const byId = (/** @type {string} */ id) => document.getElementById(id);
const pageData = () => document.documentElement.dataset;
const storyKey = "batchscope:story";

/** Gives the page its shape before anything is painted. */
function shapePage() {
  pageData().mode = /[#&]mode=(embed|present)\b/.exec(location.hash)?.[1] ?? "lab";
  document.documentElement.toggleAttribute("data-linked", location.hash.length > 1);
  document.documentElement.toggleAttribute("data-no-mathml", !("MathMLElement" in self));
  try {
    pageData().story = localStorage.getItem(storyKey) ?? "shown";
  } catch {
    // Site data is blocked, so the introduction shows.
  }
}

/** Takes the opening race out of the shell, if the address names another. */
function clearOpening() {
  if (location.hash.length > 1) {
    document.querySelectorAll(".poster").forEach((poster) => poster.remove());
    ["score-body", "verdict", "caption-text"].forEach((id) => byId(id).replaceChildren());
  }
  delete pageData().linked;
}

/** @param {"shown" | "folded"} story */
function setStory(story) {
  pageData().story = story;
  byId("main").focus();
  try {
    localStorage.setItem(storyKey, story);
  } catch {
    // The choice lasts for this visit.
  }
}

function wireShell() {
  byId("fold").onclick = () => setStory("folded");
  byId("unfold").onclick = () => setStory("shown");
  byId("restart").onclick = byId("reload").onclick = () => location.reload();
  byId("afresh").onclick = () => {
    replaceAddress(location.pathname);
    location.reload();
  };
  for (const explanation of document.querySelectorAll("details[id$=-why]")) {
    const reveal = () => explanation.parentElement.classList.toggle("revealed", explanation.hasAttribute("open"));
    explanation.addEventListener("toggle", reveal);
  }
}

/** @param {string} message shown in place of the page's content, with a way to restart */
function fail(message) {
  pageData().state = "error";
  byId("fatal-text").textContent = message;
  byId("status").textContent = "Stopped";
  byId("fatal").hidden = false;
}

/** @param {number} percent */
function showProgress(percent) {
  byId("progress").setAttribute("value", String(percent));
  byId("status").textContent = `Loading ${Math.floor(percent)}%`;
}
