// A plane's paths on a canvas. They are traced in its pixels, as its own numbers are too coarse for
// a deep zoom.

/** @typedef {{points: Float64Array, box: Box}} Part */
/** @typedef {import('glidelabel').Rect} Rect */

const FINEST_PX = 0.5;
/** @type {WeakMap<number[][], Part[]>} */
const unpacked = new WeakMap();

/** @param {Plane} plane @param {number} number */
export function partsOf(plane, number) {
    const path = plane.paths[number], known = unpacked.get(path);
    if (known)
        return known;
    const step = path[0][0], at = [0, 0];
    const parts = path.slice(1).map(ways => {
        const points = new Float64Array(ways.length);
        /** @type {Box} */
        const box = [Infinity, Infinity, -Infinity, -Infinity];
        for (let i = 0; i < ways.length; i++) {
            const axis = i & 1;
            points[i] = at[axis] += ways[i] * step;
            box[axis] = Math.min(box[axis], points[i]);
            box[axis + 2] = Math.max(box[axis + 2], points[i]);
        }
        return { points, box };
    });
    unpacked.set(path, parts);
    return parts;
}

/** @param {Box} box @param {Sight} sight @returns {Rect} */
export function rectOf(box, { scale, x, y }) {
    return { x: box[0] * scale + x, y: box[1] * scale + y, width: (box[2] - box[0]) * scale, height: (box[3] - box[1]) * scale };
}

/** @param {Rect} a @param {Rect} b @param {number} gap that they are to keep */
export function rectsMeet(a, b, gap) {
    return a.x < b.x + b.width + gap && b.x < a.x + a.width + gap && a.y < b.y + b.height + gap && b.y < a.y + a.height + gap;
}

/** @param {Box} box @param {Sight} sight */
export function isInSight(box, { scale, x, y, width, height }) {
    return box[2] * scale + x > -20 && box[3] * scale + y > -20 && box[0] * scale + x < width + 20 && box[1] * scale + y < height + 20;
}

/** Begins the context's path with these. Returns whether any is in sight.
 * @param {Context} context @param {Part[]} parts @param {Sight} sight @param {boolean} closes */
export function trace(context, parts, sight, closes) {
    let isSeen = false;
    context.beginPath();
    for (const { points, box } of parts) {
        if (!isInSight(box, sight))
            continue;
        isSeen = true;
        const firstX = points[0] * sight.scale + sight.x, firstY = points[1] * sight.scale + sight.y;
        let lastX = firstX, lastY = firstY;
        context.moveTo(lastX, lastY);
        for (let i = 2; i < points.length; i += 2) {
            const x = points[i] * sight.scale + sight.x, y = points[i + 1] * sight.scale + sight.y;
            if (i + 2 === points.length || Math.abs(x - lastX) + Math.abs(y - lastY) > FINEST_PX)
                context.lineTo(lastX = x, lastY = y);
        }
        // closePath takes longer with every part that the path already has.
        if (closes)
            context.lineTo(firstX, firstY);
    }
    return isSeen;
}

/** Strokes it between two shares of its points.
 * @param {Context} context @param {Part} part @param {Sight} sight @param {number} from @param {number} to */
export function strokeBetween(context, { points }, sight, from, to) {
    const edges = points.length / 2 - 1;
    context.beginPath();
    for (let at = from * edges; edges > 0; at = Math.min(Math.floor(at) + 1, to * edges)) {
        const i = 2 * Math.min(Math.floor(at), edges - 1), share = at - i / 2;
        context.lineTo((points[i] + (points[i + 2] - points[i]) * share) * sight.scale + sight.x,
            (points[i + 1] + (points[i + 3] - points[i + 1]) * share) * sight.scale + sight.y);
        if (at >= to * edges)
            break;
    }
    context.stroke();
}
