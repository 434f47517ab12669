// Draws one scene: a track of slots for each processor, its windows below, and moves as arrows.

const AXIS_HEIGHT = 20;
const REFUSED_HEIGHT = 34;

/**
 * @param {string} kind
 * @param {Ruler} ruler
 * @param {Span} span
 * @param {number} top
 * @param {number} height
 */
function box(kind, ruler, span, top, height) {
    const left = ruler(span.from);
    const width = Math.max(2, ruler(span.to) - left);
    return svg("rect", { class: kind, x: left, y: top, width, height, rx: Math.min(3, width / 4) });
}

/**
 * @param {Piece} piece
 * @param {Ruler} ruler
 * @param {number} top
 */
function nameLabel(piece, ruler, top) {
    const [left, right] = [ruler(piece.slot.from), ruler(piece.slot.to)];
    return svg("text", { class: "name", x: (left + right) / 2, y: top + TRACK_HEIGHT / 2 + 4 },
        shortened(piece.task.name, right - left - 5));
}

/**
 * @param {Piece} piece
 * @param {Ruler} ruler
 * @param {number} middle
 */
function windowLine(piece, ruler, middle) {
    const [left, right] = [ruler(piece.window.from), ruler(piece.window.to)];
    const inset = Math.min(1.5, (right - left) / 4);
    const path = `M${left + inset} ${middle - 3}v6m0 -3H${right - inset}m0 -3v6`;
    return svg("path", { class: "window", d: path });
}

/**
 * @param {Piece} piece
 * @param {string} role
 * @param {SVGElement[]} shapes
 */
function taskGroup(piece, role, ...shapes) {
    const { name, start, end } = piece.task;
    const slot = piece.place ? `\nslot ${words(piece.place.slot)}` : "";
    const tip = svg("title", {}, `${name}\nwindow ${words(start)} to ${words(end)}${slot}`);
    return svg("g", { class: `task ${role}` }, tip, ...shapes);
}

/**
 * @param {Scene} scene
 * @param {Lane} lane
 * @param {Ruler} ruler
 */
function laneTasks(scene, lane, ruler) {
    /** @type {(piece: Piece) => number} */
    const layer = piece => Number(scene.roles.has(piece.task.id));
    return [...lane.pieces].sort((first, second) => layer(first) - layer(second)).map(piece => {
        const group = taskGroup(piece, scene.roles.get(piece.task.id) || "plain",
            box("slot", ruler, piece.slot, lane.top, TRACK_HEIGHT),
            nameLabel(piece, ruler, lane.top), ...taskMarks(scene, piece, ruler, lane.top));
        const row = lane.rows.get(piece);
        if (row !== undefined) {
            const middle = lane.top + TRACK_HEIGHT + 10 + row * ROW_HEIGHT;
            group.append(windowLine(piece, ruler, middle),
                box("held", ruler, piece.slot, middle - 2.5, 5));
        }
        return group;
    });
}

/**
 * @param {Scene} scene
 * @param {Lane} lane
 * @param {Ruler} ruler
 * @param {number} width
 */
function drawLane(scene, lane, ruler, width) {
    const crowd = lane.crowd.map(({ slot }) => {
        const [left, right] = [ruler(slot.from), ruler(slot.to)];
        return `M${left} ${lane.top}H${Math.max(right, left + 0.2)}v${TRACK_HEIGHT}H${left}z`;
    });
    const drawn = svg("g", { class: "lane" },
        svg("rect", { class: "track", y: lane.top, width, height: TRACK_HEIGHT, rx: 4 }),
        svg("text", { class: "lane-name", x: 2, y: lane.top - 6 },
            processorWords(scene, lane.processor)),
        svg("path", { class: "crowd", d: crowd.join("") }),
        ...laneTasks(scene, lane, ruler));
    const gone = scene.deleted;
    if (gone && gone.place && gone.place.processor === lane.processor) {
        drawn.append(taskGroup(gone, "gone", box("ghost", ruler, gone.slot, lane.top, TRACK_HEIGHT),
            nameLabel(gone, ruler, lane.top)));
    }
    return drawn;
}

/**
 * Arrives from above, between the middles of the old slot and the new.
 * @param {Scene["moves"][0]} move
 * @param {Lane[]} lanes
 * @param {Ruler} ruler
 */
function arrow(move, lanes, ruler) {
    const [from, to] = [move.before, move.after].map(({ slot, place }) => ({
        left: (ruler(slot.from) + ruler(slot.to)) / 2,
        lane: lanes.find(lane => place && lane.processor === place.processor),
    }));
    if (!from.lane || !to.lane) {
        return [];
    }
    const downward = from.lane.top < to.lane.top;
    const start = from.lane.top + (downward ? TRACK_HEIGHT + 1 : -1);
    const end = to.lane.top - 7;
    const rise = Math.min(ARROW_ROOM - 4, 12 + Math.abs(to.left - from.left) / 5);
    const curve = `M${from.left} ${start}C${from.left} ${start + (downward ? rise : -rise - 6)} ` +
        `${to.left} ${end - rise} ${to.left} ${end}`;
    return [svg("g", { class: "move" },
        svg("circle", { class: "arrowhead", cx: from.left, cy: start, r: 2.5 }),
        svg("path", { class: "arrow", d: curve }),
        svg("path", { class: "arrowhead", d: `M${to.left - 4} ${end - 1}h8l-4 7z` }))];
}

/**
 * A refused task stands above the lanes, since it has no processor.
 * @param {Piece} piece
 * @param {Ruler} ruler
 * @param {number} top
 */
function drawRefused(piece, ruler, top) {
    return taskGroup(piece, "asked wrong", windowLine(piece, ruler, top + TRACK_HEIGHT + 2),
        box("ghost", ruler, piece.slot, top + 3, TRACK_HEIGHT - 6), nameLabel(piece, ruler, top));
}

/**
 * @param {Playback} playback
 * @param {Scene} scene
 * @param {Camera} camera
 * @param {number} leastRows
 * @returns {number} The rows of windows that it took.
 */
function drawTimeline(playback, scene, camera, leastRows) {
    const picture = byId("timeline");
    const width = Math.max(100, picture.clientWidth);
    const ruler = camera.ruler(width);
    const refuses = playback.steps.some(step => step.task && step.refusal);
    const top = AXIS_HEIGHT + (refuses ? REFUSED_HEIGHT - 14 : 0);
    const layout = layOut(scene, camera.span, top, leastRows);
    const marks = axisMarks(playback.summary.axis, camera.span, width).flatMap(mark => {
        const left = Math.round(ruler(mark.time)) + 0.5;
        const fits = left >= 0 && left + 4 + textWidth(mark.words) < width;
        return [svg("path", { class: "grid", d: `M${left} 2V${layout.bottom}` }),
            svg("text", { class: "mark", x: left + 4, y: 12 }, fits ? mark.words : "")];
    });
    const spot = (scene.spot ? [scene.spot] : []).map(({ role, span }) =>
        box(`spot ${role}`, ruler, span, AXIS_HEIGHT - 2, layout.bottom - AXIS_HEIGHT + 2));
    picture.setAttribute("height", String(layout.bottom + 4));
    picture.replaceChildren(...marks, ...spot,
        ...layout.lanes.map(lane => drawLane(scene, lane, ruler, width)),
        ...drawRules(scene, camera.span, ruler, layout.bottom),
        ...scene.moves.slice(0, MOST_DRAWN_TASKS).flatMap(move => arrow(move, layout.lanes, ruler)),
        ...(scene.refused ? [drawRefused(scene.refused, ruler, AXIS_HEIGHT)] : []));

    const unseenArrows = (scene.step.moveCount || 0) - picture.querySelectorAll(".move").length;
    /** @type {[number, string][]} */
    const unseen = [[layout.unseenLanes, "processor"], [layout.unseenWindows, "window"],
        [unseenArrows, "arrow"]];
    const list = unseen.filter(([count]) => count > 0).map(([count, noun]) => counted(count, noun));
    byId("unseen").textContent = list.length > 0 ? `Not drawn: ${list.join(", ")}` : "";
    return layout.rowCount;
}
