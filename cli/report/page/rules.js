// Draws the rules of a live schedule: the past, the closed times, and each task's buffer and pin.

/**
 * What lies over the lanes.
 * @param {Scene} scene
 * @param {Span} view
 * @param {Ruler} ruler
 * @param {number} bottom
 */
function drawRules(scene, view, ruler, bottom) {
    const [top, height] = [AXIS_HEIGHT - 2, bottom - AXIS_HEIGHT + 2];
    const shapes = scene.closed.filter(span => overlap(span, view)).slice(0, MOST_DRAWN_TASKS)
        .map(span => box("closed", ruler, span, top, height));
    const now = scene.step.now === undefined ? view.from : fine(scene.step.now);
    if (now > view.from) {
        const width = ruler(now < view.to ? now : view.to);
        shapes.push(svg("rect", { class: "past", x: 0, y: top, width, height }));
    }
    if (scene.step.now !== undefined && now >= view.from && now <= view.to) {
        shapes.push(svg("path", { class: "now", d: `M${ruler(now)} ${top}v${height}` }));
    }
    return shapes;
}

/**
 * What goes with a task's slot.
 * @param {Scene} scene
 * @param {Piece} piece
 * @param {Ruler} ruler
 * @param {number} top
 */
function taskMarks(scene, piece, ruler, top) {
    const marks = [];
    if (scene.step.buffer !== undefined) {
        const span = { from: piece.slot.to, to: piece.slot.to + fine(scene.step.buffer) };
        marks.push(box("buffer", ruler, span, top + TRACK_HEIGHT / 2 - 3, 6));
    }
    if (piece.task.pinned) {
        const middle = (ruler(piece.slot.from) + ruler(piece.slot.to)) / 2;
        marks.push(svg("circle", { class: "pin", cx: middle, cy: top, r: 3.5 }));
    }
    return marks;
}

/** @param {Step} step */
function ruleWords({ now, grid, buffer }) {
    return [now === undefined ? "" : ` The time is ${words(now)}.`,
        grid === undefined ? "" : ` The grid is ${words(grid)}.`,
        buffer === undefined ? "" : ` The buffer is ${words(buffer)}.`].join("");
}
