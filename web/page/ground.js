// The map under the data, and its quiet names.
import { isInSight, partsOf, rectOf, rectsMeet, trace } from './paths.js';
import { clamped } from './sheet.js';
import { fontOf } from './labels.js';

/** @typedef {import('glidelabel').Rect} Rect */

const NAME_SPACING_PX = 14, CELL_PX = 4;

/** @param {Rect} outer @param {Rect} inner */
function encloses(outer, inner) {
    return outer.x <= inner.x && outer.y <= inner.y &&
        outer.x + outer.width >= inner.x + inner.width && outer.y + outer.height >= inner.y + inner.height;
}

/** From the top down, as far as they show.
 * @param {Plane} plane @param {Sight} sight */
function patchesIn(plane, sight) {
    const patches = plane.patches.filter(patch => sight.scale >= patch.leastScale && isInSight(patch.box, sight)).reverse();
    const covering = patches.findIndex(patch => !patch.hasStreets && encloses(rectOf(patch.box, sight), { ...sight, x: 0, y: 0 }));
    return covering < 0 ? patches : patches.slice(0, covering + 1);
}

/** @param {Context} context @param {Plane} plane @param {Sight} sight */
export function paintGround(context, plane, sight) {
    for (const patch of patchesIn(plane, sight).reverse()) {
        const widening = clamped(Math.sqrt(sight.scale / patch.scale), 0.6, patch.hasStreets ? 3 : 1.3);
        for (const ink of patch.inks.filter(({ clip }) => isInSight(clip, sight))) {
            const clip = rectOf(ink.clip, sight), left = Math.floor(clip.x), top = Math.floor(clip.y);
            context.save();
            context.beginPath();
            // On whole pixels, or there would be seams.
            context.rect(left, top, Math.ceil(clip.x + clip.width) - left, Math.ceil(clip.y + clip.height) - top);
            context.clip();
            context.fillStyle = context.strokeStyle = ink.color;
            context.lineWidth = ink.width * widening;
            context.lineJoin = context.lineCap = 'round';
            context.setLineDash(ink.dash && sight.scale < 16 * patch.scale ? [ink.dash] : []);
            if (ink.path >= 0)
                trace(context, partsOf(plane, ink.path), sight, false);
            if (ink.width > 0)
                context.stroke();
            else
                context.fill(ink.evenOdd ? 'evenodd' : 'nonzero');
            context.restore();
        }
    }
}

/** Returns a function that tells whether dots lie in a rectangle, roughly.
 * @param {Marks} marks @param {number[]} shown @param {Sight} sight */
function findDots(marks, shown, sight) {
    const columns = Math.ceil(sight.width / CELL_PX), cells = new Uint8Array(columns * Math.ceil(sight.height / CELL_PX));
    /** @param {Rect} rect @param {(cell: number) => void} visit */
    function eachCell({ x, y, width, height }, visit) {
        for (let row = Math.floor(y / CELL_PX); row * CELL_PX < y + height; row++) {
            for (let column = Math.max(0, Math.floor(x / CELL_PX)); column < columns && column * CELL_PX < x + width; column++)
                visit(row * columns + column);
        }
    }
    for (const i of shown) {
        const reach = 0.8 * marks.radius[i];
        const x = marks.x[i] * sight.scale + sight.x - reach, y = marks.y[i] * sight.scale + sight.y - reach;
        eachCell({ x, y, width: 2 * reach, height: 2 * reach }, cell => cells[cell] = 1);
    }
    return (/** @type {Rect} */ rect) => {
        let count = 0;
        eachCell(rect, cell => count += cells[cell]);
        return count > 0;
    };
}

/** Clear of each other, of the dots, and of what is taken.
 * @param {Context} context @param {PageData} data @param {Choice} choice @param {number[]} shown
 * @param {Sight} sight @param {Rect} room @param {Rect[]} taken */
export function paintNames(context, data, choice, shown, sight, room, taken) {
    const hasDots = findDots(data.sheets[choice.sheet].marks, shown, sight);
    /** @type {Rect[]} */
    const named = [];
    /** @type {Rect[]} */
    const finer = [];
    for (const patch of patchesIn(data.planes[choice.plane], sight)) {
        for (const name of patch.names) {
            const x = name.x * sight.scale + sight.x, y = name.y * sight.scale + sight.y, point = { x, y, width: 0, height: 0 };
            if (!encloses(room, point) || finer.some(box => encloses(box, point)))
                continue;
            context.font = fontOf(data, name.weight, name.size);
            const length = context.measureText(name.text).width, angle = name.degrees * Math.PI / 180;
            const width = length * Math.cos(angle) + 8, height = length * Math.abs(Math.sin(angle)) + name.size;
            const rect = { x: x - (name.hasRing ? 2 : width / 2), y: y - height / 2, width, height };
            if (!encloses(room, rect) || hasDots(rect) || taken.some(other => rectsMeet(rect, other, 2)) ||
                named.some(other => rectsMeet(rect, other, NAME_SPACING_PX)))
                continue;
            named.push(rect);
            context.save();
            context.translate(x, y);
            context.rotate(angle);
            context.fillStyle = context.strokeStyle = name.color;
            context.fillText(name.text, name.hasRing ? 5 : -length / 2, 0.36 * name.size);
            context.beginPath();
            context.arc(0, 0, name.hasRing ? 1.6 : 0, 0, 2 * Math.PI);
            context.lineWidth = 1;
            context.stroke();
            context.restore();
        }
        finer.push(rectOf(patch.box, sight));
    }
}
