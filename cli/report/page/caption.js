// Says in words what the timeline shows, with exact times.

const MOST_MOVES_LISTED = 200;

/** @param {string} name */
function nameElement(name) {
    return html("b", {}, html("bdi", {}, name));
}

/**
 * @param {Scene} scene
 * @param {number} processor
 */
function processorWords(scene, processor) {
    const label = scene.labels[processor] || String(processor);
    return /^\d+$/.test(label) ? `processor ${label}` : label;
}

/**
 * @param {Scene} scene
 * @param {Place | undefined} place
 */
function placeWords(scene, place) {
    if (!place) {
        return "";
    }
    const lane = scene.processors > 1 || place.processor > 0;
    return `${words(place.slot)}${lane ? ` on ${processorWords(scene, place.processor)}` : ""}`;
}

/** @param {Scene} scene */
function stateWords({ step, processors, pieces }) {
    const size = `${counted(pieces.length, "task")} on ${counted(processors, "processor")}`;
    if (step.gamma) {
        return `${size}. Gamma is ${step.gamma}, and each slot is drawn stretched by that factor.`;
    }
    return pieces.length > 0 ? `Skipping ahead: ${size}.`
        : `An empty schedule on ${counted(processors, "processor")}.`;
}

/** @param {Step} step */
function costWords(step) {
    const moved = step.moveCount ? `${counted(step.moveCount, "task")} moved` : "Nothing moved";
    if (typeof step.bound === "number") {
        return `${moved}; the bound is ${grouped(step.bound)}.`;
    }
    return step.bound === null ? `${moved}; no bound applies.` : `${moved}.`;
}

/**
 * @param {Playback} playback
 * @param {Scene} scene
 */
function captionLines(playback, scene) {
    const { step } = scene;
    const why = html("p", {}, step.why ? `${step.why}.` : "");
    if (step.tasks) {
        return [html("p", {}, stateWords(scene)), why];
    }
    const total = playback.summary.run ? ` of ${grouped(playback.summary.run.steps)}` : "";
    const first = html("p", {}, `Step ${grouped(step.number || 0)}${total}: ${step.op} `,
        nameElement(step.task ? step.task.name : step.name || ""));
    if (step.task) {
        first.append(`, window ${words(step.task.start)} to ${words(step.task.end)}`);
    }
    for (const { start, end } of step.closed || []) {
        first.append(`${words(start)} to ${words(end)}`);
    }
    if (step.refusal) {
        first.append(`. Refused: ${step.refusal}.${ruleWords(step)}`);
        return [first, why];
    }
    first.append(step.task ? `. Placed at ${placeWords(scene, step.task.place)}.` : ".");
    return [first, html("p", {}, costWords(step) + ruleWords(step))];
}

/** @param {Scene} scene */
function moveItems(scene) {
    const items = scene.moves.slice(0, MOST_MOVES_LISTED).map(({ before, after }) =>
        html("li", {}, nameElement(after.task.name),
            ` from ${placeWords(scene, before.place)} to ${placeWords(scene, after.place)}`));
    const unlisted = (scene.step.moveCount || 0) - items.length;
    return unlisted > 0 ? items.concat(html("li", {}, `and ${grouped(unlisted)} more`)) : items;
}
