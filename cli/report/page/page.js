// Fills the page from its data: the heading, the tables, and the first playback.

const playbackTexts = [...document.querySelectorAll("script.playback")]
    .map(data => data.textContent || "");

/** @type {Summary[]} A playback's steps are parsed only when it is shown. */
const summaries = playbackTexts.map(text => JSON.parse(text.slice(0, text.indexOf("\n"))));

/** @param {number} index */
function showPlayback(index) {
    const viewer = new Viewer(new Playback(playbackTexts[index]));
    bindControls(viewer);
    viewer.go(viewer.playback.mostTelling());
    for (const button of document.querySelectorAll("button[data-playback]")) {
        const shown = button.getAttribute("data-playback") === String(index);
        button.setAttribute("aria-pressed", String(shown));
    }
}

/**
 * @param {number} index
 * @param {string} text
 */
function playbackButton(index, text) {
    const button = html("button", { type: "button", "data-playback": index }, text);
    button.onclick = () => {
        const row = summaries[index].claim >= 0 ? button.closest("tr") : null;
        if (row) {
            // The viewer opens under its claim, so that the reader keeps their place in the table.
            const holder = byId("viewer").closest("tr") ||
                html("tr", {}, html("td", { colspan: 4, class: "holder" }, byId("viewer")));
            row.after(holder);
        }
        showPlayback(index);
        byId("viewer").focus({ preventScroll: true });
        byId("viewer").scrollIntoView({ block: "nearest" });
    };
    return button;
}

/**
 * @param {Claim} claim
 * @param {number} claimIndex
 */
function claimRow(claim, claimIndex) {
    const playbacks = [...summaries.keys()].filter(index => summaries[index].claim === claimIndex);
    const evidence = (claim.evidence || "").split(/(?<=\/)/)
        .flatMap(part => [part, html("wbr", {})]);
    const surprise = claim.expected ? `recorded: ${claim.expected}` : "";
    return html("tr", { class: "claim" },
        html("td", {}, html("b", {}, claim.name), html("p", {}, claim.statement || "")),
        html("td", {}, pill(claim.verdict), html("p", { class: "surprise" }, surprise)),
        html("td", {}, claim.scope || "", html("p", {}, claim.detail || "")),
        html("td", {},
            ...playbacks.map(index =>
                playbackButton(index, playbacks.length > 1 ? summaries[index].label : "View")),
            html("p", {}, html("code", {}, ...evidence))));
}

/** @param {Claim[]} claims */
function showClaims(claims) {
    const verdicts = claims.map(claim => claim.verdict);
    const surprises = claims.filter(claim => claim.expected).length;
    byId("claims").hidden = false;
    byId("tally").append(...[...new Set(verdicts)].map(verdict =>
        pill(verdict, `${verdict}: ${verdicts.filter(each => each === verdict).length}`)),
    surprises > 0 ? `Not as recorded: ${surprises}.` : "Every verdict is the recorded one.");
    byId("claim-rows").append(...claims.map(claimRow));
}

function showRuns() {
    byId("runs").hidden = false;
    byId("run-rows").append(...summaries.map(({ label, run }, index) => {
        const figures = !run ? [] : [
            grouped(run.accepted), grouped(run.refused), grouped(run.moves),
            (run.moves / Math.max(1, run.accepted)).toFixed(3), grouped(run.mostMoves)];
        return html("tr", {}, html("td", {}, playbackButton(index, label)),
            html("td", {}, run ? pill(run.ruling) : ""),
            ...figures.map(figure => html("td", { class: "number" }, figure)));
    }));
}

function startTheme() {
    const { dataset } = document.documentElement;
    const system = window.matchMedia("(prefers-color-scheme: dark)");
    /** @param {boolean} dark */
    const choose = dark => {
        dataset.theme = dark ? "dark" : "light";
        byId("theme").textContent = dark ? "Light" : "Dark";
    };
    choose(system.matches);
    system.onchange = () => choose(system.matches);
    byId("theme").onclick = () => choose(dataset.theme !== "dark");
}

function startPage() {
    /** @type {Outline} */
    const outline = JSON.parse(document.querySelectorAll("script.outline")[0].textContent || "");
    startTheme();
    document.title = `reslot ${outline.command} ${outline.topic || ""}`;
    byId("command").textContent = `reslot ${outline.command}`;
    byId("topic").textContent = outline.topic;
    byId("version").textContent = `reslot ${outline.version}`;
    byId("facts").hidden = outline.facts.length === 0;
    byId("facts").append(...figureItems(outline.facts));
    if (outline.claims.length > 0) {
        showClaims(outline.claims);
    } else if (summaries.length > 0) {
        if (summaries.length > 1) {
            showRuns();
        }
        showPlayback(Math.max(0, summaries.findIndex(({ run }) => run && run.ruling === "broken")));
    }
}

startPage();
