// Chooses and words the marks on the time axis.

const DAY = 86400n;
const CLOCK_STRIDES = [1n, 2n, 5n, 10n, 15n, 30n, 60n, 120n, 300n, 600n, 900n, 1800n, 3600n,
    7200n, 10800n, 21600n, 43200n, DAY, 2n * DAY, 7n * DAY, 28n * DAY, 364n * DAY];

/** Marks are counted in this many parts of the user's unit. */
const AXIS_DIGITS = 20;
const AXIS_PARTS = 10n ** BigInt(AXIS_DIGITS);

/**
 * @param {bigint} amount
 * @param {bigint} divisor
 */
function floorDivide(amount, divisor) {
    return amount / divisor - (amount % divisor < 0n ? 1n : 0n);
}

/** @param {bigint} parts Less than one unit. */
function decimals(parts) {
    return `.${String(parts).padStart(AXIS_DIGITS, "0")}`.replace(/\.?0*$/, "");
}

/**
 * @param {Axis} axis
 * @param {bigint} parts
 */
function markWords(axis, parts) {
    const magnitude = parts < 0n ? -parts : parts;
    const seconds = floorDivide(parts, AXIS_PARTS);
    const days = axis.kind === "dates" ? floorDivide(seconds, DAY) : 0n;
    const date = new Date(Number(days * DAY) * 1000);
    if (axis.kind === "numbers") {
        const sign = parts < 0n ? "-" : "";
        return `${sign}${magnitude / AXIS_PARTS}${decimals(magnitude % AXIS_PARTS)}`;
    }
    const ofDay = seconds - days * DAY;
    if (ofDay < 0n || Number.isNaN(date.getTime())) {
        return "";
    }
    const face = [ofDay / 3600n, ofDay / 60n % 60n, ofDay % 60n]
        .map(part => String(part).padStart(2, "0")).join(":");
    const clock = (face + decimals(parts - seconds * AXIS_PARTS)).replace(/:00$/, "");
    return axis.kind === "dates" ? `${date.toISOString().split("T")[0]} ${clock}` : clock;
}

/**
 * The first round stride of at least `least` parts.
 * @param {Axis} axis
 * @param {bigint} least
 */
function roundStride(axis, least) {
    const power = 10n ** BigInt(String(least).length - 1);
    const onClock = axis.kind !== "numbers" && least > AXIS_PARTS / 2n;
    const strides = (onClock ? CLOCK_STRIDES.map(seconds => seconds * AXIS_PARTS) : [])
        .concat(power, 2n * power, 5n * power);
    return strides.find(stride => stride >= least) || 10n * power;
}

/**
 * The parts by which the user's clock is ahead at a time.
 * @param {Axis} axis
 * @param {bigint} parts
 */
function offsetAt(axis, parts) {
    let seconds = axis.offset;
    if (axis.zone) {
        const date = new Date((Number(floorDivide(parts, AXIS_PARTS)) + axis.zone.origin) * 1000);
        try {
            // Swedish dates are ISO 8601, less the T.
            const local = date.toLocaleString("sv", { timeZone: axis.zone.name }).replace(" ", "T");
            const ahead = (Date.parse(`${local}Z`) - date.getTime()) / 1000;
            seconds = Number.isInteger(ahead) ? ahead + axis.zone.origin : seconds;
        } catch (error) {
            // A browser that does not know the zone keeps the first offset.
        }
    }
    return BigInt(seconds) * AXIS_PARTS;
}

/**
 * @param {Axis} axis
 * @param {Span} span
 * @param {number} width
 * @returns {{time: bigint, words: string}[]}
 */
function axisMarks(axis, span, width) {
    const unit = BigInt(axis.ticksPerUnit) * FINE;
    const offset = offsetAt(axis, span.from * AXIS_PARTS / unit);
    const [from, to] = [span.from, span.to].map(time => time * AXIS_PARTS / unit + offset);
    let stride = roundStride(axis, times(to - from, 44 / width) + 1n);
    for (;;) {
        const marks = [];
        for (let parts = floorDivide(from, stride) * stride; parts <= to; parts += stride) {
            const time = (parts - offset) * unit / AXIS_PARTS;
            const local = parts - offset + offsetAt(axis, parts - offset);
            marks.push({ time, words: markWords(axis, local) });
        }
        const needed = Math.max(...marks.map(mark => textWidth(mark.words))) + 20;
        if (stride >= times(to - from, Math.min(1, needed / width))) {
            return marks;
        }
        stride = roundStride(axis, stride + 1n);
    }
}
