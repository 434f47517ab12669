// Lays out the timeline: which processors get a lane, and which row each window takes in it.

const MOST_LANES = 8;
const MOST_WINDOW_ROWS = 24;
const MOST_DRAWN_TASKS = 1200;
const ARROW_ROOM = 38;
const TRACK_HEIGHT = 28;
const ROW_HEIGHT = 9;

/**
 * @typedef {object} Lane
 * @property {number} processor
 * @property {number} top Of its track.
 * @property {Piece[]} pieces Those drawn one by one.
 * @property {Piece[]} crowd Those drawn as one shape, when there are too many.
 * @property {Map<Piece, number>} rows Of the windows that found room.
 */

/**
 * Those that the step touches come first, then those in use.
 * @param {Scene} scene
 * @param {Piece[]} visible
 */
function chooseProcessors(scene, visible) {
    const touched = visible.filter(piece => scene.roles.has(piece.task.id))
        .concat(scene.moves.map(move => move.before), scene.deleted || []);
    const lowest = [...Array(Math.min(scene.processors, MOST_LANES)).keys()];
    const used = touched.concat(visible).flatMap(piece => piece.place ? piece.place.processor : []);
    return [...new Set(used.concat(lowest))].slice(0, MOST_LANES)
        .sort((first, second) => first - second);
}

/**
 * Packs windows into rows, first fit. Those of plain tasks are left out when the rows are full.
 * @param {Scene} scene
 * @param {Piece[]} pieces
 * @param {number} mostRows
 */
function packWindows(scene, pieces, mostRows) {
    const sorted = [...pieces].sort((first, second) =>
        Number(first.window.from - second.window.from || first.window.to - second.window.to ||
               first.slot.from - second.slot.from));
    /** @type {Map<Piece, number>} */
    const rows = new Map();
    /** @type {bigint[]} */
    const rowEnds = [];
    for (const piece of sorted) {
        const free = rowEnds.findIndex(end => end <= piece.window.from);
        const row = free >= 0 ? free : rowEnds.length;
        if (row < mostRows + (scene.roles.has(piece.task.id) ? mostRows / 2 : 0)) {
            rowEnds[row] = piece.window.to;
            rows.set(piece, row);
        }
    }
    return { rows, count: rowEnds.length };
}

/**
 * @param {Scene} scene
 * @param {Span} span
 * @param {number} top
 * @param {number} leastRows Keeps the page from jumping as the reader steps.
 */
function layOut(scene, span, top, leastRows) {
    const visible = scene.pieces.filter(piece =>
        overlap(piece.slot, span) ||
        (scene.roles.has(piece.task.id) && overlap(piece.window, span)));
    const processors = chooseProcessors(scene, visible);
    const marked = visible.filter(piece => scene.roles.has(piece.task.id));
    const drawn = new Set(visible.length > MOST_DRAWN_TASKS
        ? marked.slice(-MOST_DRAWN_TASKS) : visible);
    const mostRows = Math.max(6, Math.floor(MOST_WINDOW_ROWS / processors.length));
    const packed = processors.map(processor => {
        const here = visible.filter(piece => piece.place && piece.place.processor === processor);
        const pieces = here.filter(piece => drawn.has(piece));
        const crowd = here.filter(piece => !drawn.has(piece));
        return { processor, pieces, crowd, ...packWindows(scene, pieces, mostRows) };
    });
    const rowCount = Math.max(leastRows, ...packed.map(lane => lane.count));
    const height = ARROW_ROOM + TRACK_HEIGHT + 8 + rowCount * ROW_HEIGHT;
    /** @type {Lane[]} */
    const lanes = packed.map((lane, rank) => ({ ...lane, top: top + rank * height + ARROW_ROOM }));
    return {
        lanes,
        rowCount,
        bottom: top + lanes.length * height,
        unseenLanes: Math.max(0, scene.processors - lanes.length),
        unseenWindows: lanes.reduce((sum, lane) =>
            sum + lane.pieces.length + lane.crowd.length - lane.rows.size, 0),
    };
}
