// Dots and arrowheads.
import { FADES, HAS_NO_DOT } from './sheet.js';

const OLDEST_OPACITY = 0.3;
/** @type {[number, number][]} */
const ARROW = [[1, 0], [-0.72, 0.68], [-0.38, 0], [-0.72, -0.68]];

/** @param {number} radius @param {Sizing} sizing */
export function sized(radius, sizing) {
    return Math.max(radius * sizing.factor, sizing.least);
}

/** @param {Context} context @param {Look} look */
export function takeLook(context, look) {
    context.fillStyle = look.fill || 'transparent';
    context.strokeStyle = look.edge || 'transparent';
    context.lineWidth = look.form === 'arrow' ? 2 : look.line;
    context.lineJoin = 'round';
}

/** @param {Context} context @param {Look} look @param {number} x @param {number} y
 * @param {number} radius @param {number} degrees */
export function traceDot(context, look, x, y, radius, degrees) {
    context.beginPath();
    if (look.form === 'disc') {
        context.arc(x, y, radius, 0, 2 * Math.PI);
    } else if (look.form === 'cross') {
        for (const side of [-0.75, 0.75]) {
            context.moveTo(x - 0.75 * radius, y - side * radius);
            context.lineTo(x + 0.75 * radius, y + side * radius);
        }
    } else {
        const cos = radius * Math.cos(degrees * Math.PI / 180), sin = radius * Math.sin(degrees * Math.PI / 180);
        for (const [across, down] of look.form === 'arrow' ? ARROW : look.corners)
            context.lineTo(x + across * cos - down * sin, y + across * sin + down * cos);
        context.closePath();
    }
}

/** In the look that the context has taken.
 * @type {typeof traceDot} */
export function paintDot(context, look, x, y, radius, degrees) {
    traceDot(context, look, x, y, radius, degrees);
    if (look.form === 'arrow')
        context.stroke();
    if (look.fill)
        context.fill();
    if (look.edge && look.form !== 'arrow')
        context.stroke();
}

/** Returns a function that paints the mark of that number at that pixel.
 * @param {Context} context @param {PageData} data @param {Choice} choice @param {Sizing} sizing */
export function markPainter(context, data, { sheet, time }, sizing) {
    const marks = data.sheets[sheet].marks;
    let taken = -1;
    return (/** @type {number} */ i, /** @type {number} */ x, /** @type {number} */ y) => {
        const look = data.looks[marks.look[i]];
        if (marks.flags[i] & HAS_NO_DOT)
            return;
        if (taken !== marks.look[i])
            takeLook(context, look);
        taken = marks.look[i];
        const age = marks.flags[i] & FADES ? (Number(time) - marks.from[i]) / marks.length[i] : 0;
        context.globalAlpha = look.opacity * (1 - (1 - OLDEST_OPACITY) * age);
        paintDot(context, look, x, y, sized(marks.radius[i], sizing), marks.heading[i]);
    };
}
