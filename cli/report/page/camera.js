// Chooses the stretch of time that the timeline shows.

const PIXELS_PER_LENGTH = 68;
const LEAST_PIXELS_PER_LENGTH = 14;
const PRECISION = 1000000n;

/**
 * @param {bigint} amount
 * @param {number} factor
 */
function times(amount, factor) {
    return amount * BigInt(Math.round(factor * Number(PRECISION))) / PRECISION;
}

class Camera {
    /**
     * @param {Playback} playback
     * @param {number} width In pixels.
     */
    constructor(playback, width) {
        this.playback = playback;
        const extent = playback.extent.to - playback.extent.from;
        const fits = extent <= times(playback.length, width / LEAST_PIXELS_PER_LENGTH);
        this.from = playback.extent.from;
        this.size = extent;
        this.showAll();
        /** The size that the reader chose, which stepping goes back to when it can. */
        this.wanted = fits ? this.size : times(playback.length, width / PIXELS_PER_LENGTH);
        this.size = this.wanted;
    }

    get span() {
        return { from: this.from, to: this.from + this.size };
    }

    showAll() {
        const { from, to } = this.playback.extent;
        const margin = (to - from + this.playback.length) / 50n;
        this.from = from - margin;
        this.size = this.wanted = to - from + 2n * margin;
    }

    /**
     * Stays still while `focus` is in view.
     * @param {Span} focus
     */
    follow(focus) {
        const needed = times(focus.to - focus.from, 1.03);
        const size = needed > this.wanted ? times(needed, 1.15) : this.wanted;
        if (focus.from < this.from || focus.to > this.span.to || this.size > 2n * size) {
            this.size = size;
            this.from = (focus.from + focus.to - size) / 2n;
        }
    }

    /**
     * @param {number} factor
     * @param {number} anchor The share of the width that stays in place.
     */
    zoom(factor, anchor) {
        const size = times(this.size, factor);
        if (size >= FINE / 4n && size <= FINE << 66n) {
            this.from += times(this.size - size, anchor);
            this.size = this.wanted = size;
        }
    }

    /** @param {number} share Of the width. */
    pan(share) {
        this.from += times(this.size, share);
    }

    /**
     * Subtracts exactly before it rounds, and keeps far-off things just out of sight.
     * @param {number} width
     * @returns {Ruler}
     */
    ruler(width) {
        const [from, size] = [this.from, Number(this.size)];
        return time => Math.max(-width, Math.min(2 * width, Number(time - from) / size * width));
    }
}
