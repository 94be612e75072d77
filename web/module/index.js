// The ES module: objects to rows of numbers and back. exports.c is the other side.
import code from 'glidelabel.wasm';

/** @typedef {import('./glidelabel').Options} Options */
/** @typedef {Record<string, (...numbers: number[]) => number>} Exports */

const LABELERS = ['stable', 'greedy'];
const STYLES = ['flow', 'naive', 'dag', 'simultaneous', 'weighted', 'fade', 'instant'];
const ACTIVITIES = ['resting', 'dragging', 'playing'];
const AUTO = -1, ALL = -2, REFUSED = -3, MEASURE = -1, MAX_POINTS = 1e6;
const POINT_FIELDS = 10, LABEL_FIELDS = 11;

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

/** @param {Options['amount']} amount */
function amountCode(amount) {
    if (typeof amount === 'number')
        return Number.isInteger(amount) && amount >= 0 && amount <= MAX_POINTS ? amount : REFUSED;
    return amount === 'auto' ? AUTO : amount === 'all' ? ALL : REFUSED;
}

/** @param {import('./glidelabel').Point[]} points @param {Float64Array} rows */
function writePoints(points, rows) {
    /** @type {Map<string | number, number>} */
    const texts = new Map();
    let at = 0;
    for (const point of points) {
        const { id, width = MEASURE, height = 0, weight = 1, radius = 0, text } = point;
        if (!Number.isSafeInteger(id))
            throw new RangeError('glidelabel: an id must be a whole number');
        if (text !== undefined && !texts.has(text))
            texts.set(text, texts.size + 1);
        rows[at++] = id;
        rows[at++] = point.x;
        rows[at++] = point.y;
        rows[at++] = width;
        rows[at++] = height;
        rows[at++] = weight;
        rows[at++] = radius;
        rows[at++] = text === undefined ? 0 : Number(texts.get(text));
        rows[at++] = point.pinned ? 1 : 0;
        rows[at++] = point.moves ? 1 : 0;
    }
}

/** @param {Float64Array} rows @param {number} at */
function readLabel(rows, at) {
    const [id, x, y, width, height, opacity, pointX, pointY, anchorX, anchorY, leader] =
        rows.subarray(at, at + LABEL_FIELDS);
    return { id, x, y, width, height, opacity, pointX, pointY, anchorX, anchorY, hasLeader: leader > 0 };
}

/** @type {typeof import('./glidelabel').createLabeler} */
export async function createLabeler(options) {
    const {
        amount = 'auto', textScale = 1, labeler = 'stable', style = 'flow', slideMs = -1, fadeMs = -1,
        keepsInside = true, measure,
    } = options;
    /** What `measure` threw. It must not unwind the library, which is in the middle of its work.
     * @type {unknown[]} */
    const thrown = [];
    /** @param {number} id @param {number} widthAt @param {number} heightAt */
    function measureInHost(id, widthAt, heightAt) {
        try {
            const size = /** @type {NonNullable<Options['measure']>} */ (measure)(id);
            doubles(widthAt, 1)[0] = size.width;
            doubles(heightAt, 1)[0] = size.height;
        } catch (error) {
            thrown.push(error);
        }
    }
    // Each labeler has an instance of its own, so the garbage collector frees all that it holds.
    compiled = compiled || WebAssembly.compile(code);
    const instance = await WebAssembly.instantiate(await compiled, { env: { measure: measureInHost } });
    const memory = /** @type {WebAssembly.Memory} */ (instance.exports.memory);
    const library = /** @type {Exports} */ (instance.exports);
    /** @param {number} address @param {number} count */
    const doubles = (address, count) => new Float64Array(memory.buffer, address >>> 0, count);

    /** @param {number} status */
    function check(status) {
        if (thrown.length > 0)
            throw thrown.splice(0)[0];
        if (status === 0)
            return;
        const bytes = new Uint8Array(memory.buffer, library.problem());
        throw new RangeError('glidelabel: ' + String.fromCharCode(...bytes.subarray(0, bytes.indexOf(0))));
    }

    if (!library.create(options.width, options.height, amountCode(amount), textScale,
        LABELERS.indexOf(labeler), STYLES.indexOf(style), slideMs, fadeMs, +keepsInside, +!!measure))
        throw new RangeError('glidelabel: an option is unknown or out of range');
    return {
        setView({ width, height, scale = 1, x = 0, y = 0, activity = 'resting', panels = [] }) {
            const numbers = panels.flatMap(panel => [panel.x, panel.y, panel.width, panel.height]);
            doubles(library.rows(numbers.length), numbers.length).set(numbers);
            check(library.setView(width, height, scale, x, y, ACTIVITIES.indexOf(activity), panels.length));
        },
        update(points, nowMs) {
            if (points.length > MAX_POINTS)
                throw new RangeError('glidelabel: there are more than 1,000,000 points');
            const count = points.length * POINT_FIELDS;
            writePoints(points, doubles(library.rows(count), count));
            check(library.update(points.length, nowMs));
        },
        labelsAt(nowMs) {
            const length = library.labelsAt(nowMs), rows = doubles(library.rows(0), length * LABEL_FIELDS);
            return Array.from({ length }, (_, i) => readLabel(rows, i * LABEL_FIELDS));
        },
        progressAt(nowMs) {
            const [update, travelLeft, restMs] = doubles(library.progressAt(nowMs), 3);
            return { update, travelLeft, restMs };
        },
    };
}
