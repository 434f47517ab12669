// Shows one playback, and steps through it by keyboard, buttons and pointer.

const ZOOM_FACTOR = 1.6;
const LEAP = 25;

class Viewer {
    /** @param {Playback} playback */
    constructor(playback) {
        this.playback = playback;
        this.describe();
        this.camera = new Camera(playback, byId("timeline").clientWidth);
        this.chart = new Chart(playback);
        this.chart.draw();
        this.slider = /** @type {HTMLInputElement} */ (byId("slider"));
        this.slider.max = String(playback.steps.length - 1);
        this.index = 0;
        this.rows = 2;
        this.scene = playback.scene(0);
    }

    describe() {
        const { label, notes, run } = this.playback.summary;
        byId("viewer").hidden = false;
        byId("stepping").hidden = byId("moves").hidden = !run;
        const live = this.playback.steps.some(step =>
            step.now || step.op === "close" || step.op === "pin");
        document.querySelectorAll(".live").forEach(key => key.toggleAttribute("hidden", !live));
        byId("label").textContent = label;
        byId("notes").replaceChildren(...notes.map(note => html("li", {}, note)));
        byId("ruling").replaceChildren(run ? pill(run.ruling, `promise ${run.ruling}`) : "");
        byId("totals").replaceChildren(...figureItems(!run ? [] : [
            ["Accepted", grouped(run.accepted)], ["Refused", grouped(run.refused)],
            ["Deleted", grouped(run.deleted)], ["Moves", grouped(run.moves)],
            ["Most at once", grouped(run.mostMoves)]]));
        byId("fault").hidden = !run || !run.fault;
        if (run && run.fault) {
            const jump = html("button", { type: "button" }, `Step ${grouped(run.fault.step)}`);
            jump.hidden = this.playback.faultIndex < 0;
            jump.onclick = () => this.go(this.playback.faultIndex);
            const where = jump.hidden ? ` at step ${grouped(run.fault.step)}` : "";
            byId("fault").replaceChildren(jump,
                html("b", {}, `\u201c${run.fault.property}\u201d is ${run.ruling}${where}: `),
                run.fault.detail);
        }
    }

    /**
     * The nearest step with moves, or with a refusal; -1 if there is none.
     * @param {"moveCount" | "refusal"} field
     * @param {1 | -1} direction
     */
    find(field, direction) {
        let index = this.index + direction;
        while (this.playback.steps[index] && !this.playback.steps[index][field]) {
            index += direction;
        }
        return this.playback.steps[index] ? index : -1;
    }

    /**
     * @param {"moveCount" | "refusal"} field
     * @param {1 | -1} direction
     */
    skipTo(field, direction) {
        const found = this.find(field, direction);
        this.go(found >= 0 ? found : this.index);
    }

    /** @param {number} index */
    go(index) {
        const last = this.playback.steps.length - 1;
        this.index = Math.max(0, Math.min(last, index));
        this.scene = this.playback.scene(this.index);
        if (this.scene.focus) {
            this.camera.follow(this.scene.focus);
        }
        this.slider.value = String(this.index);
        this.slider.setAttribute("aria-valuetext", `step ${this.scene.step.number || 0}`);
        const spent = {
            first: this.index === 0,
            back: this.index === 0,
            next: this.index === last,
            last: this.index === last,
            "next-move": this.find("moveCount", 1) < 0,
            "next-refusal": this.find("refusal", 1) < 0,
        };
        for (const [id, disabled] of Object.entries(spent)) {
            byId(id).setAttribute("aria-disabled", String(disabled));
        }
        byId("caption").replaceChildren(...captionLines(this.playback, this.scene));
        byId("move-items").replaceChildren(...moveItems(this.scene));
        byId("move-list").hidden = !this.scene.step.moveCount;
        this.draw();
    }

    draw() {
        this.rows = drawTimeline(this.playback, this.scene, this.camera, this.rows);
        this.chart.point(this.index);
    }

    /** @param {(camera: Camera) => void} change */
    look(change) {
        change(this.camera);
        this.draw();
    }

    /**
     * Keeps the step's own tasks in place, if they are in view.
     * @param {number} factor
     */
    zoom(factor) {
        const { focus } = this.scene;
        const share = focus ? this.camera.ruler(1)((focus.from + focus.to) / 2n) : 0.5;
        this.rows = 2;
        this.look(camera => camera.zoom(factor, share >= 0 && share <= 1 ? share : 0.5));
    }
}

/** @type {{keys: string[], button?: string, act: (viewer: Viewer) => void}[]} */
const ACTIONS = [
    { keys: ["Home"], button: "first", act: viewer => viewer.go(0) },
    { keys: ["ArrowLeft"], button: "back", act: viewer => viewer.go(viewer.index - 1) },
    { keys: ["ArrowRight"], button: "next", act: viewer => viewer.go(viewer.index + 1) },
    { keys: ["End"], button: "last", act: viewer => viewer.go(Infinity) },
    { keys: ["Shift+ArrowLeft"], act: viewer => viewer.go(viewer.index - LEAP) },
    { keys: ["Shift+ArrowRight"], act: viewer => viewer.go(viewer.index + LEAP) },
    { keys: ["m"], button: "next-move", act: viewer => viewer.skipTo("moveCount", 1) },
    { keys: ["M"], act: viewer => viewer.skipTo("moveCount", -1) },
    { keys: ["r"], button: "next-refusal", act: viewer => viewer.skipTo("refusal", 1) },
    { keys: ["R"], act: viewer => viewer.skipTo("refusal", -1) },
    { keys: ["+", "="], button: "zoom-in", act: viewer => viewer.zoom(1 / ZOOM_FACTOR) },
    { keys: ["-"], button: "zoom-out", act: viewer => viewer.zoom(ZOOM_FACTOR) },
    { keys: ["0"], button: "zoom-all", act: viewer => viewer.look(camera => camera.showAll()) },
    { keys: ["["], act: viewer => viewer.look(camera => camera.pan(-0.25)) },
    { keys: ["]"], act: viewer => viewer.look(camera => camera.pan(0.25)) },
];

/** @param {Viewer} viewer */
function bindPointer(viewer) {
    const timeline = byId("timeline");
    let dragged = 0;
    timeline.onpointerdown = event => {
        timeline.setPointerCapture(event.pointerId);
        dragged = event.clientX;
    };
    timeline.onpointermove = event => {
        if (timeline.hasPointerCapture(event.pointerId)) {
            viewer.look(camera => camera.pan((dragged - event.clientX) / timeline.clientWidth));
            dragged = event.clientX;
        }
    };
    timeline.onwheel = event => {
        if (event.ctrlKey) {
            event.preventDefault();
            const { left, width } = timeline.getBoundingClientRect();
            const share = (event.clientX - left) / width;
            viewer.look(camera => camera.zoom(event.deltaY > 0 ? 1.15 : 1 / 1.15, share));
        }
    };
    byId("chart").onclick = event =>
        viewer.go(viewer.chart.indexAt(event.clientX - byId("chart").getBoundingClientRect().left));
}

/**
 * Hands every control to `viewer`, in place of the one before.
 * @param {Viewer} viewer
 */
function bindControls(viewer) {
    for (const { button, act } of ACTIONS) {
        if (button) {
            byId(button).onclick = () => act(viewer);
        }
    }
    document.onkeydown = event => {
        const key = (event.shiftKey && event.key.length > 1 ? "Shift+" : "") + event.key;
        const action = ACTIONS.find(({ keys }) => keys.includes(key));
        if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
            event.preventDefault();
            action.act(viewer);
        }
    };
    viewer.slider.oninput = () => viewer.go(Number(viewer.slider.value));
    window.onresize = () => {
        viewer.chart.draw();
        viewer.draw();
    };
    bindPointer(viewer);
}
