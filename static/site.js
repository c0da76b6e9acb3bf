// What every page shares: charts, slider read-outs, and word of a request that failed.
"use strict";

const assets = document.currentScript.dataset;
const within = (root, selector) => [...(root.matches(selector) ? [root] : []), ...root.querySelectorAll(selector)];

// Charts

let plotlyLoaded;

function addToHead(tag, properties) {
  return new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement(tag), properties, { onload, onerror }));
  });
}

function loadPlotly() {
  // Finding this id and class, Plotly adds no inline style, which the security policy would refuse.
  const styles = { rel: "stylesheet", href: assets.plotlyCss, id: "plotly.js-style-global", className: "no-inline-styles" };
  plotlyLoaded ??= addToHead("link", styles).then(() => addToHead("script", { src: assets.plotlyJs }));
  return plotlyLoaded;
}

function chartTemplate() {
  const style = getComputedStyle(document.body);
  const color = (name) => style.getPropertyValue(name).trim();
  const axis = { automargin: true, ticklabelstandoff: 4, fixedrange: true, gridcolor: color("--line"), zerolinecolor: color("--edge") };
  return {
    layout: {
      font: { family: style.fontFamily, size: 13, color: color("--ink") },
      colorway: [color("--brand"), "#c77d0a", "#5471b8", "#a8481a", "#7d5a96", "#737f81"],
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      margin: { t: 16, r: 8, b: 8, l: 8 },
      legend: { orientation: "h", x: 0, y: 1.02, yanchor: "bottom" },
      xaxis: { ...axis, showgrid: false, autotickangles: [0, -45, -90] },
      yaxis: axis,
    },
  };
}

async function drawChart(holder) {
  const figure = JSON.parse(document.getElementById(holder.dataset.chart).textContent);
  try {
    await loadPlotly();
  } catch {
    plotlyLoaded = undefined;
    holder.textContent = "The chart could not be loaded. Reload the page to try again.";
    return;
  }
  if (!holder.isConnected) return;
  const layout = { height: holder.clientHeight || 336, ...figure.layout, template: chartTemplate() };
  await Plotly.newPlot(holder, figure.data, layout, { displayModeBar: false, responsive: true, showSendToCloud: false });
  holder.dataset.drawn = "";
}

document.addEventListener("htmx:beforeCleanupElement", ({ target }) => {
  if (target.matches?.("[data-drawn]")) Plotly.purge(target);
});

// A chart drawn inside closed details had no width.
document.addEventListener(
  "toggle",
  ({ target }) => target.open && within(target, "[data-drawn]").forEach((chart) => Plotly.Plots.resize(chart)),
  true,
);

// Sliders

function showSliderValue(slider) {
  const { prefix = "", unit = "" } = slider.dataset;
  const text = `${prefix}${Number(slider.value).toLocaleString("en-US")}${/^\w/.test(unit) ? " " : ""}${unit}`;
  slider.setAttribute("aria-valuetext", text);
  const output = document.querySelector(`output[for="${CSS.escape(slider.id)}"]`);
  if (output) output.value = text;
}

document.addEventListener("input", ({ target }) => target.type === "range" && showSliderValue(target));

// Going back

// After Back, a browser puts the old answers into the new page by name and position. A form whose fields can
// change their meaning says autocomplete="off" to stop that. The browser may instead bring back the whole old
// page; if its form was sent, it no longer shows what is saved, so it is fetched again.
let isOutOfDate = false;
document.addEventListener("submit", ({ target }) => (isOutOfDate ||= target.matches("[method=post][autocomplete=off]")));
addEventListener("pageshow", ({ persisted }) => persisted && isOutOfDate && location.replace(location.pathname + location.search));

// Failed requests

const PROBLEMS = {
  0: "We could not reach the server, so this page may be out of date. Check your connection and try again.",
  403: "This page has expired. Reload it and try again.",
  404: "That is no longer there. Reload the page.",
  413: "That file is too large to send.",
  429: "That was too many requests in a short time. Wait a minute and try again.",
  503: "The site cannot do this just now, so this page may be out of date. Try again in a few minutes.",
};

function showProblem({ detail }) {
  const toast = document.getElementById("request-problem");
  toast.textContent = PROBLEMS[detail.xhr.status] ?? "Something went wrong on our side, so this page may be out of date. Please try again.";
  toast.hidden = false;
}

for (const failure of ["htmx:sendError", "htmx:timeout", "htmx:responseError"]) {
  document.addEventListener(failure, showProblem);
}
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (!detail.isError) document.getElementById("request-problem").hidden = true;
});
document.addEventListener("htmx:configRequest", ({ detail }) => {
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/);
  if (token) detail.headers["X-CSRFToken"] = token[1];
});

// A busy site says when to ask again. A request that changes nothing is sent again by itself, a few times.
const MOST_RETRIES = 6;
const retries = new WeakMap();

document.addEventListener("htmx:beforeSend", ({ detail }) => clearTimeout(retries.get(detail.elt)?.timer));
document.addEventListener("htmx:afterOnLoad", ({ detail }) => {
  const { elt, xhr, requestConfig } = detail;
  const count = (retries.get(elt)?.count ?? 0) + 1;
  retries.delete(elt);
  if (!xhr.getResponseHeader("X-Busy")) return;
  const again = requestConfig.verb === "get" && count <= MOST_RETRIES;
  // After the general word of a failure, which this replaces.
  queueMicrotask(() => {
    document.getElementById("request-problem").textContent = again
      ? "The site is busy, so this page is not up to date yet. We will try again in a few seconds."
      : "The site is busy, and nothing was changed. Try again in a few seconds.";
  });
  if (!again) return;
  const send = () => elt.isConnected && htmx.ajax("get", detail.pathInfo.requestPath, { source: elt });
  retries.set(elt, { count, timer: setTimeout(send, 1000 * xhr.getResponseHeader("Retry-After")) });
});

// A poll that has been sent elsewhere must stop, or its next reply would restart a slow page's loading.
const redirected = new WeakSet();
document.addEventListener("htmx:beforeOnLoad", ({ detail }) => {
  if (detail.xhr.getResponseHeader("HX-Redirect") && detail.elt.matches("[hx-trigger^=every]")) redirected.add(detail.elt);
});
document.addEventListener("htmx:beforeRequest", (event) => {
  if (redirected.has(event.detail.elt)) event.preventDefault();
});

// A live region that is itself swapped says nothing, so [data-announce] text is copied to one that stays.
function announce({ textContent }) {
  const region = document.getElementById("announcer");
  if (region.textContent !== textContent) region.textContent = textContent;
}

htmx.onLoad((root) => {
  within(root, "[data-chart]").forEach(drawChart);
  within(root, "input[type=range]").forEach(showSliderValue);
  within(root, "[data-print]").forEach((button) => Object.assign(button, { hidden: false, onclick: () => print() }));
  if (root === document.body) root.querySelector(".error-summary")?.focus();
  else within(root, "[data-announce]").forEach(announce);
});
