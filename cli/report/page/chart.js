// Draws the moves of each insertion as a bar, under the line of the promised bound.

const CHART = { left: 44, top: 10, base: 86, height: 112 };

/** A bound this many times the most moves would flatten the bars on a linear scale. */
const LINEAR_RANGE = 8;

class Chart {
    /** @param {Playback} playback */
    constructor(playback) {
        this.steps = playback.steps;
        this.picture = byId("chart");
        this.cursor = svg("rect", { class: "cursor", y: 0, height: CHART.base + 9 });
        this.stride = 1;
        /** @type {(pick: (step: Step) => number | null | undefined) => number} */
        const most = pick => this.steps.reduce((top, step) => Math.max(top, pick(step) || 0), 0);
        const moves = most(step => step.moveCount);
        this.ceiling = Math.max(1, moves, most(step => step.bound));
        this.logarithmic = this.ceiling > LINEAR_RANGE * Math.max(moves, 2);
    }

    /** @param {number} count */
    level(count) {
        const share = this.logarithmic
            ? Math.log1p(count) / Math.log1p(this.ceiling) : count / this.ceiling;
        return CHART.base - share * (CHART.base - CHART.top);
    }

    /** @param {number} index */
    left(index) {
        return CHART.left + index * this.stride;
    }

    /** @param {number} offset In pixels from the chart's left edge. */
    indexAt(offset) {
        return Math.floor((offset - CHART.left) / this.stride);
    }

    boundPath() {
        let path = "";
        let drawing = false;
        this.steps.forEach((step, index) => {
            if (typeof step.bound === "number") {
                const [left, level] = [this.left(index), this.level(step.bound)];
                path += `${drawing ? `H${left}V` : `M${left} `}${level}h${this.stride}`;
            }
            drawing = step.bound === undefined ? drawing && !step.tasks : step.bound !== null;
        });
        return path;
    }

    /** @param {number} width */
    scale(width) {
        const counts = this.logarithmic ? [0, 1, 10, 100, 1e3, 1e4, 1e5, 1e6] : [0];
        return counts.filter(count => this.level(count) > CHART.top + 11 &&
                (count === 0 || this.level(count) < CHART.base - 11))
            .concat(this.ceiling).flatMap(count => [
                svg("path", { class: "grid", d: `M${CHART.left} ${this.level(count)}H${width}` }),
                svg("text", { class: "right", x: CHART.left - 6, y: this.level(count) + 4 },
                    count < 1e5 ? grouped(count) : count.toExponential(0))]);
    }

    draw() {
        const width = Math.max(100, this.picture.clientWidth);
        this.stride = (width - CHART.left) / this.steps.length;
        const bar = Math.max(1.5, Math.min(28, this.stride * 0.7));
        /** @type {(index: number, top: number, bottom: number) => string} */
        const column = (index, top, bottom) =>
            `M${this.left(index + 0.5) - bar / 2} ${top}h${bar}V${bottom}h${-bar}z`;
        const bars = this.steps.map((step, index) =>
            step.moveCount ? column(index, this.level(step.moveCount), CHART.base) : "");
        const refusals = this.steps.map((step, index) =>
            step.refusal ? column(index, CHART.base + 3, CHART.base + 8) : "");
        const bound = this.boundPath();
        const last = grouped(this.steps[this.steps.length - 1].number || 0);
        this.picture.setAttribute("height", String(CHART.height));
        this.picture.replaceChildren(...this.scale(width), this.cursor,
            svg("path", { class: "bound", d: bound }),
            svg("path", { class: "bars", d: bars.join("") }),
            svg("path", { class: "refusals", d: refusals.join("") }),
            svg("text", { x: CHART.left, y: CHART.height - 3 }, "start"),
            svg("text", { class: "right", x: width, y: CHART.height - 3 }, `step ${last}`));
        const lapses = this.steps.some(step => step.bound === null) ? ", where one applies" : "";
        byId("chart-key").textContent = [
            bound ? `dashed: the promised bound${lapses}` : "no bound applies",
            refusals.some(Boolean) ? "red: refusals" : "",
            this.logarithmic ? "logarithmic scale" : ""].filter(Boolean).join(" \u00b7 ");
    }

    /** @param {number} index */
    point(index) {
        const width = Math.max(3, this.stride);
        filled(this.cursor, { x: this.left(index + 0.5) - width / 2, width }, []);
    }
}
