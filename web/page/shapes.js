// Areas, outlines, trips and trails.
import { isInSight, partsOf, strokeBetween, trace } from './paths.js';
import { clamped, isInPeriod } from './sheet.js';

// As in src/draw/web/shapes.h.
const AREA = 0, OUTLINE = 1, TRAIL = 2, TRIP_WITH_HEAD = 4, LOOP = 5;
const HATCH_PX = 5, TRIP_STRENGTHS = 4;

/** For an area with no value.
 * @param {Context} context @param {PageData} data */
export function hatching(context, { style }) {
    const tile = new OffscreenCanvas(HATCH_PX, HATCH_PX), own = tile.getContext('2d');
    own.fillStyle = style.land;
    own.fillRect(0, 0, HATCH_PX, HATCH_PX);
    own.fillStyle = style.hatching;
    for (let i = 0; i < HATCH_PX; i++)
        own.fillRect(i, HATCH_PX - 1 - i, 1, 1);
    return context.createPattern(tile.transferToImageBitmap(), 'repeat') || style.land;
}

/** It grows stronger towards its end, which shows its direction.
 * @param {Context} context @param {import('./paths.js').Part[]} parts @param {Sight} sight @param {number} kind */
function paintTrip(context, parts, sight, kind) {
    const width = context.lineWidth, last = parts[parts.length - 1];
    parts.forEach((part, number) => {
        for (let i = 0; i < TRIP_STRENGTHS && isInSight(part.box, sight); i++) {
            context.globalAlpha = 0.4 + 0.6 * (number + (i + 0.7) / TRIP_STRENGTHS) / parts.length;
            strokeBetween(context, part, sight, i / TRIP_STRENGTHS, (i + 1) / TRIP_STRENGTHS);
        }
    });
    const [fromX, fromY, toX = fromX, toY = fromY] = last.points.slice(-4), [left, top, right, bottom] = last.box;
    const x = toX * sight.scale + sight.x, y = toY * sight.scale + sight.y;
    const angle = Math.atan2(toY - fromY, toX - fromX), reach = 4 + 1.6 * width;
    context.beginPath();
    if (kind === LOOP)
        context.arc(x, y - 4 - width, 4 + width, 0, 2 * Math.PI);
    if (kind === TRIP_WITH_HEAD && Math.hypot(right - left, bottom - top) * sight.scale > 6 * width + 10) {
        context.lineWidth = Math.max(1, 0.7 * width);
        for (const side of [-1, 0, 1])
            context.lineTo(x - side * side * reach * Math.cos(angle + 0.45 * side), y - side * side * reach * Math.sin(angle + 0.45 * side));
    }
    context.stroke();
}

/** All but the trails.
 * @param {Context} context @param {PageData} data @param {Choice} choice @param {Sight} sight @param {Sizing} sizing */
export function paintShapes(context, data, choice, sight, sizing) {
    const shapes = data.sheets[choice.sheet].shapes, noValue = hatching(context, data);
    context.lineJoin = 'round';
    shapes.kind.forEach((kind, i) => {
        if (kind === TRAIL || !isInPeriod(shapes, i, choice.time))
            return;
        const parts = partsOf(data.planes[choice.plane], shapes.path[i]), color = data.texts[shapes.color[i]];
        const isOff = choice.off.includes(shapes.entry[i]);
        context.globalAlpha = 1;
        context.lineWidth = shapes.width[i] * (kind > TRAIL ? sizing.factor : 1);
        context.strokeStyle = kind === AREA ? data.style.panel : color;
        if (kind > TRAIL && !isOff && parts.length > 0)
            paintTrip(context, parts, sight, kind);
        if (kind > OUTLINE || !trace(context, parts, sight, kind === AREA))
            return;
        if (kind === AREA) {
            context.fillStyle = isOff ? 'transparent' : color || noValue;
            context.fill('evenodd');
            // Small areas would be all border.
            context.globalAlpha = clamped(Math.max(...parts.map(({ box }) => box[2] - box[0])) * sight.scale / 40, 0.1, 0.8);
        }
        context.stroke();
    });
}

/** @param {Context} context @param {PageData} data @param {Choice} choice @param {Sight} sight @param {Sizing} sizing */
export function paintTrails(context, data, { plane, sheet, time, off }, sight, sizing) {
    const { kind, from, length, lingers, entry, path, color, width } = data.sheets[sheet].shapes;
    const now = time === null ? Infinity : time;
    for (let i = 0; i < kind.length; i++) {
        const start = lingers[i] ? Math.max(from[i], now - lingers[i]) : from[i], end = Math.min(from[i] + length[i], now);
        if (kind[i] !== TRAIL || end <= start || off.includes(entry[i]))
            continue;
        context.globalAlpha = lingers[i] ? 0.8 * (1 - ((now - (start + end) / 2) / lingers[i]) ** 2) : 0.6;
        context.strokeStyle = data.texts[color[i]];
        context.lineWidth = width[i] * sizing.factor;
        for (const part of partsOf(data.planes[plane], path[i])) {
            if (isInSight(part.box, sight))
                strokeBetween(context, part, sight, (start - from[i]) / length[i], (end - from[i]) / length[i]);
        }
    }
}

/** The id of the mark of the topmost area at that pixel, or 0.
 * @param {PageData} data @param {Choice} choice @param {Sight} sight @param {number} x @param {number} y */
export function areaAt(data, choice, sight, x, y) {
    const shapes = data.sheets[choice.sheet].shapes, context = new OffscreenCanvas(1, 1).getContext('2d');
    const around = { ...sight, x: sight.x - x, y: sight.y - y, width: 0, height: 0 };
    for (let i = shapes.kind.length; i-- > 0;) {
        if (shapes.kind[i] === AREA && isInPeriod(shapes, i, choice.time) &&
            trace(context, partsOf(data.planes[choice.plane], shapes.path[i]), around, true) && context.isPointInPath(0, 0, 'evenodd'))
            return shapes.id[i];
    }
    return 0;
}
