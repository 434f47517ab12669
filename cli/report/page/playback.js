// Replays a recording's steps, and says what there is to draw at each.

/** Positions are BigInts, in this many parts of a tick: a double would blur epoch nanoseconds. */
const FINE = 1n << 32n;

/** A window of more lengths than this would dwarf its slot, so the view follows the slot. */
const WIDEST_FOCUS = 100n;

/** @param {Time} time */
function words(time) {
    return typeof time === "string" ? time : time[1];
}

/** @param {Time} time */
function fine(time) {
    const [numerator, denominator = "1"] = (typeof time === "string" ? time : time[0]).split("/");
    return BigInt(numerator) * FINE / BigInt(denominator);
}

/**
 * @param {Span} first
 * @param {Span} second
 */
function overlap(first, second) {
    return first.from < second.to && second.from < first.to;
}

/** @param {Span[]} spans At least one. */
function hull(spans) {
    return spans.reduce((all, span) => ({
        from: span.from < all.from ? span.from : all.from,
        to: span.to > all.to ? span.to : all.to,
    }));
}

/**
 * @param {Task} task
 * @param {Place | undefined} place
 * @returns {Piece}
 */
function pieceOf(task, place, gamma = "1") {
    const from = fine(place ? place.slot : task.start);
    return {
        task,
        place,
        window: { from: fine(task.start), to: fine(task.end) },
        slot: { from, to: from + fine(task.length) * fine(gamma) / FINE },
    };
}

/** @param {Step} step */
function closedSpans(step) {
    return (step.closed || []).map(({ start, end }) => ({ from: fine(start), to: fine(end) }));
}

class Playback {
    /** @param {string} text A summary and then the steps, a line each. */
    constructor(text) {
        const [summary, ...steps] = text.trim().split("\n").map(line => JSON.parse(line));
        /** @type {Summary} */
        this.summary = summary;
        /** @type {Step[]} */
        this.steps = steps.length > 0 ? steps : [{ op: "state", processors: 1, tasks: [] }];
        /** @type {Map<string, Piece>} The schedule after the steps applied. */
        this.pieces = new Map();
        this.processors = 1;
        /** @type {Span[]} */
        this.closed = [];
        /** @type {[string, Piece | undefined][][]} For each step applied, what it replaced. */
        this.history = [];

        const fault = this.summary.run && this.summary.run.fault;
        this.faultIndex = fault ? this.steps.findIndex(step => step.number === fault.step) : -1;
        const tasks = this.steps.flatMap(step => step.tasks || (step.task ? [step.task] : []));
        const windows = tasks.map(task => pieceOf(task, undefined).window);
        this.length = tasks.length > 0 ? fine(tasks[0].length) : FINE;
        this.extent = windows.length > 0 ? hull(windows) : { from: 0n, to: FINE };
    }

    /** The broken step; failing that the costliest, or the last. */
    mostTelling() {
        const moves = this.steps.map(step => step.moveCount || 0);
        const most = moves.reduce((first, second) => Math.max(first, second));
        return this.faultIndex >= 0 ? this.faultIndex : moves.lastIndexOf(most);
    }

    /** @param {Step} step */
    apply(step) {
        /** @type {[string, Piece | undefined][]} */
        const replaced = [];
        /** @type {(id: string, piece: Piece | undefined) => void} */
        const put = (id, piece) => {
            replaced.push([id, this.pieces.get(id)]);
            this.put(id, piece);
        };
        if (step.tasks) {
            [...this.pieces.keys()].forEach(id => put(id, undefined));
            step.tasks.forEach(task => put(task.id, pieceOf(task, task.place, step.gamma)));
        } else if (step.task && step.task.place) {
            put(step.task.id, pieceOf(step.task, step.task.place));
        } else if (step.id !== undefined && !step.refusal) {
            const piece = step.op === "delete" ? undefined : this.pieces.get(step.id);
            const pinned = step.op === "pin";
            put(step.id, piece && { ...piece, task: { ...piece.task, pinned } });
        }
        for (const move of step.moves || []) {
            const piece = this.pieces.get(move.id);
            put(move.id, piece && pieceOf(piece.task, move.place));
        }
        this.history.push(replaced);
    }

    /**
     * @param {string} id
     * @param {Piece | undefined} piece
     */
    put(id, piece) {
        if (piece) {
            this.pieces.set(id, piece);
        } else {
            this.pieces.delete(id);
        }
    }

    /** @param {number} index */
    seek(index) {
        while (this.history.length > index + 1) {
            (this.history.pop() || []).reverse().forEach(([id, piece]) => this.put(id, piece));
        }
        while (this.history.length <= index) {
            this.apply(this.steps[this.history.length]);
        }
        let first = index;
        while (first > 0 && !this.steps[first].tasks) {
            first--;
        }
        this.processors = this.steps[first].processors || 1;
        this.closed = this.steps.slice(first, index + 1).filter(step => !step.refusal)
            .flatMap(closedSpans).filter(span => span.from < span.to);
    }

    /** @param {number} index */
    scene(index) {
        this.seek(index);
        const step = this.steps[index];
        const before = new Map(this.history[index]);
        /** @type {Scene} */
        const scene = {
            step,
            processors: this.processors,
            labels: this.summary.labels || [],
            pieces: [...this.pieces.values()],
            closed: this.closed,
            roles: new Map((step.tight || []).map(id => [id, "tight"])),
            moves: [],
            refused: step.task && step.refusal ? pieceOf(step.task, undefined) : undefined,
            deleted: step.op === "delete" ? before.get(step.id || "") : undefined,
        };
        for (const { id } of step.moves || []) {
            const [from, to] = [before.get(id), this.pieces.get(id)];
            if (from && to) {
                scene.moves.push({ before: from, after: to });
                scene.roles.set(id, "moved");
            }
        }
        if (step.task && !step.refusal) {
            scene.roles.set(step.task.id, "new");
        } else if (step.id !== undefined && !step.refusal) {
            scene.roles.set(step.id, "new");
        }
        const run = this.summary.run;
        markSpot(scene, index === this.faultIndex && run !== undefined && run.ruling === "broken");
        return scene;
    }
}

/**
 * Gives the role "wrong" to each touched task that leaves its window or meets another.
 * @param {Scene} scene
 * @param {Piece[]} touched
 */
function markClashes(scene, touched) {
    for (const piece of touched) {
        const processor = piece.place && piece.place.processor;
        const met = scene.pieces.filter(other => other !== piece && other.place &&
            other.place.processor === processor && overlap(other.slot, piece.slot));
        if (met.length > 0 || piece.slot.from < piece.window.from ||
            piece.slot.to > piece.window.to) {
            [piece, ...met].forEach(each => scene.roles.set(each.task.id, "wrong"));
        }
    }
}

/**
 * Sets the scene's tight or broken spot, and its focus.
 * @param {Scene} scene
 * @param {boolean} broken
 */
function markSpot(scene, broken) {
    /** @type {(role: Role) => Piece[]} */
    const having = role => scene.pieces.filter(piece => scene.roles.get(piece.task.id) === role);
    const subjects = having("new").concat(scene.refused || [], scene.deleted || []);
    const windows = subjects.concat(having("tight")).map(piece => piece.window)
        .concat(scene.step.op === "close" ? closedSpans(scene.step) : []);
    const slots = scene.moves.flatMap(move => [move.before.slot, move.after.slot]);
    if (windows.length === 0) {
        return;
    }
    const placed = having("new").find(({ window, slot }) =>
        window.to - window.from > WIDEST_FOCUS * (slot.to - slot.from));
    scene.focus = hull([...(placed ? [] : windows), ...slots, ...subjects.map(each => each.slot)]);
    if (broken) {
        markClashes(scene, having("new").concat(having("moved")));
        const clashes = having("wrong").map(piece => piece.slot);
        scene.spot = { span: hull(clashes.length > 0 ? clashes : windows), role: "wrong" };
    } else if (scene.refused || scene.step.tight) {
        scene.spot = { span: hull(windows), role: scene.step.tight ? "tight" : "wrong" };
    }
}
