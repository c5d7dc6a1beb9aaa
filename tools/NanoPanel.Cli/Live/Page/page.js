// Polls the simulator for its state, and posts what the user does. Text from the firmware is only ever set as text, never as HTML.

const POLL_MS = 40;
const RETRY_MS = 1000;
const REFUSAL_MS = 5000;
const MOST_LINES = 500;
const MOST_RECALLED = 100;

// The bezel, the caption and some air around them.
const STAGE_MARGIN = { x: 44, y: 66 };

const EVENTS = {
  "video-stop": ["Stop video", "The video source stops"],
  "video-start": ["Start video", "The video source starts"],
  "panel-reset": ["Panel reset", "The panel's controller loses its registers"],
  "supply-dip": ["Supply dip", "The 24 V supply sags for 50 ms"],
  "reboot": ["Reboot", "The ESP32 resets, and its pins float"],
  "soft-reboot": ["Soft reboot", "The interpreter restarts, as after a deployment, and the pins keep driving"],
};

const byId = id => document.getElementById(id);
const sleep = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));
const kilobytes = bytes => `${(bytes / 1024).toFixed(bytes < 100 * 1024 ? 1 : 0)} KB`;
const seconds = (milliseconds, digits) => (milliseconds / 1000).toFixed(digits);

const shown = { run: "", lineId: 0, screen: "", isPaused: false, followsLog: true };

function element(tag, className, ...content) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...content);
  return made;
}

// Unchanged text is left alone, so that a selection survives and a screen reader does not repeat it.
function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

// Gives each item one child, and keeps the children whose key is still there, and with them the keyboard's focus.
function fillList(parent, items, keyOf, make) {
  const keys = items.map(item => String(keyOf(item)));
  [...parent.children].filter(child => !keys.includes(child.dataset.key)).forEach(child => child.remove());
  return items.map((item, index) => {
    if (parent.children[index]?.dataset.key !== keys[index]) {
      parent.insertBefore(make(item), parent.children[index] ?? null).dataset.key = keys[index];
    }
    return parent.children[index];
  });
}

// Requests go one at a time, so that a release cannot overtake its press.
let lastRequest = Promise.resolve();
let refusalTimer;

function ask(request) {
  lastRequest = lastRequest.then(async () => {
    try {
      const response = await fetch("do", { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(request) });
      if (!response.ok) refuse(await response.text());
    } catch {
      refuse("The simulator does not answer.");
    }
  });
}

function refuse(reason) {
  Object.assign(byId("refusal"), { textContent: reason, hidden: false });
  clearTimeout(refusalTimer);
  refusalTimer = setTimeout(() => byId("refusal").hidden = true, REFUSAL_MS);
}

function fitScreen() {
  const [screen, stage] = [byId("screen"), byId("stage")];
  document.querySelector("main").classList.toggle("wide", screen.width > 3 * screen.height);
  const room = Math.max(0.1, Math.min((stage.clientWidth - STAGE_MARGIN.x) / screen.width, (stage.clientHeight - STAGE_MARGIN.y) / screen.height));

  // At a whole number of the monitor's pixels, all of the panel's pixels have one size.
  const scale = room >= 2 ? Math.floor(room * devicePixelRatio) / devicePixelRatio : room;
  screen.style.width = `${screen.width * scale}px`;
  screen.classList.toggle("enlarged", scale >= 2);
  setText(byId("caption"), `${screen.width} × ${screen.height}, shown at ${Math.round(100 * scale)}%`);
}

async function showScreen(state) {
  const screen = byId("screen");
  const version = `${state.run}/${state.screenVersion}`;
  if (version !== shown.screen) {
    const picture = await createImageBitmap(await (await fetch("screen.png")).blob());
    if (screen.width !== picture.width || screen.height !== picture.height) {
      [screen.width, screen.height] = [picture.width, picture.height];
      fitScreen();
    }
    screen.getContext("2d").drawImage(picture, 0, 0);
    picture.close();
    shown.screen = version;
  }

  // The level is a share of the light, and the filter scales gamma-encoded values.
  screen.style.filter = `brightness(${(state.backlight ** (1 / 2.2)).toFixed(3)})`;
}

function showStatus(text, tone, banner = "") {
  setText(byId("status"), text);
  byId("status").className = `pill ${tone}`;
  setText(byId("banner"), banner);
  byId("banner").hidden = !banner;
}

function showHeader(state) {
  document.title = `${state.board} – NanoPanel simulator`;
  setText(byId("board"), state.board);
  setText(byId("description"), state.description);
  setText(byId("time"), `${seconds(state.timeMs, 1)} s`);
  setText(byId("pause"), state.isPaused ? "Resume" : "Pause");
  shown.isPaused = state.isPaused;
  if (state.crash) showStatus("Crashed", "bad");
  else if (state.isPaused) showStatus("Paused", "warning");
  else if (state.speed === null) showStatus("Running", "good");
  else showStatus("Slow", "warning", `The simulation cannot keep up, and runs at ${Math.max(1, Math.round(100 * state.speed))}% of real time.`);
}

function showReadings(state) {
  const { usedBytes, peakBytes, capacityBytes } = state.heap;
  setText(byId("power"), state.power);
  const driver = [state.driverState, state.driverFault].filter(Boolean).join(", ");
  setText(byId("driver"), state.isAsleep ? "The ESP32 is in deep sleep" : driver && `Driver: ${driver}`);
  setText(byId("backlight"), `${(100 * state.backlight).toFixed(state.backlight > 0 && state.backlight < 0.1 ? 1 : 0)}%`);
  setText(byId("heap"), kilobytes(usedBytes));
  setText(byId("peak"), `Peak ${kilobytes(peakBytes)} of ${Math.round(capacityBytes / 1024)} KB`);
  byId("backlight-bar").style.width = `${100 * state.backlight}%`;
  byId("heap-bar").style.width = `${100 * usedBytes / capacityBytes}%`;
  byId("peak-bar").style.width = `${100 * peakBytes / capacityBytes}%`;
}

function showFindings(state) {
  const broken = state.violations.filter(violation => !violation.isUnavoidable).length;
  const failure = state.crash ? "The firmware crashed"
    : state.mismatches.length > 0 ? `The program's pins do not match ${state.board}`
    : broken > 0 ? `Violations: ${broken} ${broken === 1 ? "rule was" : "rules were"} broken`
    : null;
  setText(byId("verdict"), failure ?? "No violation");
  byId("verdict").className = failure ? "bad" : "good";
  setText(byId("crash"), state.crash ?? "");
  byId("crash").hidden = !state.crash;
  fillList(byId("notes"), [...state.mismatches, ...state.notes], note => note, note => element("li", "", note.charAt(0).toUpperCase() + note.slice(1)));
  fillList(byId("violations"), state.violations, violation => JSON.stringify(violation), ({ rule, atMs, measured, limit, times, isUnavoidable }) => {
    const remark = isUnavoidable ? " This is unavoidable when the ESP32 resets, and is not counted." : times > 1 ? ` It happened ${times} times.` : "";
    return element("li", isUnavoidable ? "unavoidable" : "", element("code", "", rule), `At ${seconds(atMs, 3)} s: ${measured}; the limit is ${limit}.${remark}`);
  });
}

function makeInput({ gpio, isPressed }) {
  const input = byId("input-template").content.firstElementChild.cloneNode(true);
  const [button, hold] = [input.querySelector("button"), input.querySelector("input")];
  const isKey = event => event.key === " " || event.key === "Enter";
  let isDown = false;
  const tell = () => ask({ action: isDown || hold.checked ? "press" : "release", gpio });
  const move = down => {
    if (isDown !== down) {
      isDown = down;
      tell();
    }
  };

  input.querySelector(".name").textContent = `GPIO ${gpio}`;
  hold.setAttribute("aria-label", `Hold GPIO ${gpio}`);
  hold.checked = isPressed;
  hold.onchange = tell;
  button.onpointerdown = event => {
    button.setPointerCapture(event.pointerId);
    move(event.button === 0);
  };
  button.onpointerup = button.onpointercancel = button.onblur = () => move(false);
  button.onkeydown = button.onkeyup = event => {
    if (isKey(event)) {
      event.preventDefault();
      move(event.type === "keydown");
    }
  };

  // A screen reader clicks without a pointer or a key.
  button.onclick = event => {
    if (event.detail === 0) [true, false].forEach(move);
  };
  return input;
}

function makeAnalog({ gpio }) {
  const analog = byId("analog-template").content.firstElementChild.cloneNode(true);
  analog.querySelector(".name").textContent = `ADC on GPIO ${gpio}`;
  analog.querySelector("input").oninput = event => ask({ action: "analog", gpio, value: event.target.valueAsNumber });
  return analog;
}

function makeEvent(name) {
  const [label, title] = EVENTS[name] ?? [name, ""];
  return Object.assign(element("button", "", label), { type: "button", title, onclick: () => ask({ action: "event", text: name }) });
}

function showControls(state) {
  fillList(byId("inputs"), state.inputs, input => `${state.run}/${input.gpio}`, makeInput).forEach((input, index) => {
    setText(input.querySelector(".level"), state.inputs[index].isHigh ? "High" : "Low");
    input.querySelector("button").setAttribute("aria-pressed", state.inputs[index].isPressed);
  });
  fillList(byId("analogs"), state.analogs, analog => `${state.run}/${analog.gpio}`, makeAnalog).forEach((analog, index) => {
    const [slider, { value }] = [analog.querySelector("input"), state.analogs[index]];
    setText(analog.querySelector(".value"), String(value));

    // A script may set the value too, but must not pull the slider from under the user's hand.
    if (document.activeElement !== slider) slider.value = value;
  });
  byId("no-inputs").hidden = state.inputs.length + state.analogs.length > 0;
  fillList(byId("events"), state.events, name => name, makeEvent);
  byId("line").placeholder = state.consoleIsOpen ? "Type a console line" : "No console is open";
}

function makeLine({ atMs, voice, text }) {
  const kind = voice === "answer" && text.startsWith("error") ? "error" : voice;
  return element("p", "", element("time", "", seconds(atMs, 3)), element("span", kind, text));
}

function showLines(state) {
  const [log, lines, unfinished] = [byId("log"), byId("lines"), byId("unfinished")];
  if (state.run !== shown.run) {
    lines.replaceChildren();
    [shown.run, shown.lineId] = [state.run, 0];
  }

  lines.append(...state.lines.map(makeLine));
  shown.lineId = state.lines.at(-1)?.id ?? shown.lineId;
  while (lines.childElementCount > MOST_LINES) lines.firstElementChild.remove();
  setText(unfinished.lastElementChild, state.unfinishedLine);
  unfinished.hidden = !state.unfinishedLine;
  if (shown.followsLog) log.scrollTop = log.scrollHeight;
}

// The arrow keys recall earlier lines, as in a shell.
function connectConsole() {
  const line = byId("line");
  let sent = [];
  let place = 0;
  byId("console").onsubmit = event => {
    event.preventDefault();
    ask({ action: "send", text: line.value });
    sent = [...sent, line.value].filter(Boolean).slice(-MOST_RECALLED);
    [place, line.value] = [sent.length, ""];
    shown.followsLog = true;
  };
  line.onkeydown = event => {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (step) {
      event.preventDefault();
      place = Math.max(0, Math.min(sent.length, place + step));
      line.value = sent[place] ?? "";
    }
  };
}

byId("pause").onclick = () => ask({ action: shown.isPaused ? "resume" : "pause" });
byId("restart").onclick = () => ask({ action: "restart" });
byId("log").onscroll = ({ target: log }) => shown.followsLog = log.scrollHeight - log.scrollTop - log.clientHeight < 4;
connectConsole();
new ResizeObserver(fitScreen).observe(byId("stage"));

for (;;) {
  try {
    const state = await (await fetch(`state?run=${shown.run}&after=${shown.lineId}`)).json();
    await showScreen(state);
    [showHeader, showReadings, showFindings, showControls, showLines].forEach(show => show(state));
    await sleep(POLL_MS);
  } catch (error) {
    console.error(error);
    showStatus("Stopped", "", "The simulator has stopped. This page carries on when you start it again.");
    await sleep(RETRY_MS);
  }
}
