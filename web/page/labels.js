// Labels: how their words are set, which of them show, and how they are drawn.
import { sized, traceDot } from './marks.js';
import { rectsMeet } from './paths.js';
import { clamped, HAS_NO_DOT, IS_NOTE, IS_ON_A_FILL } from './sheet.js';

const FONT_PX = 12, LINE_PX = 14, NOTE_WIDTH_PX = 190;

/** @param {PageData} data @param {number} weight @param {number} size */
export function fontOf(data, weight, size) {
    return `${weight} ${size}px ${JSON.stringify(data.style.font)}, system-ui, sans-serif`;
}

/** In as many lines as a label of that width needs.
 * @param {Context} context @param {PageData} data @param {number} sheet @param {number} mark
 * @param {number} widest @param {number} margin @returns {Words} */
export function setWords(context, data, sheet, mark, widest, margin) {
    const marks = data.sheets[sheet].marks, isNote = marks.flags[mark] & IS_NOTE, scale = data.style.textSize;
    const text = data.texts[marks.text[mark]], letters = [...text], name = letters.splice(0, marks.boldFrom[mark] || Infinity);
    const plain = fontOf(data, isNote ? 700 : 500, FONT_PX * scale), bold = fontOf(data, 700, FONT_PX * scale);
    const limit = isNote ? Math.min(widest, NOTE_WIDTH_PX * scale) : widest;
    const pieces = (name.join('').match(/\n|[^\s]{1,24} */gu) || []).map(word => [word, plain]).concat([[letters.join(''), bold]]);
    /** @type {Words['runs']} */
    const runs = [];
    const ends = [0];
    let x = 0;
    for (const [word, font] of pieces.filter(([word]) => word)) {
        context.font = font;
        const width = context.measureText(word.trim()).width, last = runs[runs.length - 1];
        if (word === '\n' || (x > 0 && x + width > limit && font === plain))
            ends.push(x = 0);
        if (word === '\n')
            continue;
        if (x > 0 && last.font === font)
            last.text += word;
        else
            runs.push({ text: word, font, x: margin + x, y: ends.length - 1, slack: 0 });
        ends[ends.length - 1] = x + width;
        x += context.measureText(word).width;
    }
    const width = Math.max(...ends);
    for (const run of runs) {
        run.slack = width - ends[run.y];
        run.y = (run.y * LINE_PX + 11.3) * scale;
    }
    return { text, width: Math.ceil(width + 2 * margin), height: Math.ceil(ends.length * LINE_PX * scale), runs, sheet, mark };
}

/** A frame's labels, moved with their points into another sight. Of two that a zoom has pushed
 * together, the lesser is left out.
 * @param {Frame} frame @param {Sight} sight */
export function labelsIn(frame, sight) {
    const zoom = sight.scale / frame.sight.scale, screen = { ...sight, x: 0, y: 0 };
    /** @type {Frame['labels']} */
    const shown = [];
    for (const label of frame.labels) {
        const across = (label.pointX - frame.sight.x) * zoom + sight.x - label.pointX;
        const down = (label.pointY - frame.sight.y) * zoom + sight.y - label.pointY;
        const moved = {
            ...label, x: label.x + across, y: label.y + down, pointX: label.pointX + across, pointY: label.pointY + down,
            anchorX: label.anchorX + across, anchorY: label.anchorY + down,
        };
        if (rectsMeet(moved, screen, 0) && (zoom === 1 || !shown.some(other => rectsMeet(moved, other, -0.01))))
            shown.push(moved);
    }
    return shown;
}

/** The ring round its point, and its leader.
 * @param {Context} context @param {PageData} data @param {Frame['labels'][0]} label @param {Sizing} sizing */
function paintPointer(context, data, { words, pointX, pointY, anchorX, anchorY, height, hasLeader }, sizing) {
    const marks = data.sheets[words.sheet].marks, look = data.looks[marks.look[words.mark]];
    const radius = Math.max(2.6, sized(marks.radius[words.mark], sizing) + 0.4);
    if (hasLeader) {
        const across = anchorX - pointX, down = anchorY - pointY, length = Math.hypot(across, down);
        // It goes on through the margin, and a steep one turns to the words half way up.
        const inset = (words.runs[0]?.x ?? 4) - 2;
        const end = 1 + Math.min(inset / Math.abs(across), height / 2 / Math.abs(down));
        context.beginPath();
        for (const share of [radius / length, end])
            context.lineTo(pointX + across * share, pointY + down * share);
        context.lineTo(anchorX + Math.sign(across) * inset, pointY + down * end);
        context.strokeStyle = data.style.halo;
        context.lineWidth = 2.2;
        context.stroke();
        context.strokeStyle = data.style.text;
        context.lineWidth = 0.9;
        context.stroke();
    }
    if (look.form === 'arrow')
        return;
    traceDot(context, look.form === 'cross' ? { ...look, form: 'disc' } : look, pointX, pointY, radius, 0);
    context.fillStyle = look.fill;
    if (look.fill && (radius < 3 || marks.flags[words.mark] & HAS_NO_DOT))
        context.fill();
    context.strokeStyle = data.style.text;
    context.lineWidth = 1;
    context.stroke();
}

/** @param {Context} context @param {PageData} data @param {Frame['labels']} labels @param {Sizing} sizing */
export function paintLabels(context, data, labels, sizing) {
    context.lineJoin = 'round';
    for (const label of labels) {
        const { words } = label, westward = clamped((label.anchorX - label.x) / label.width, 0, 1);
        const left = label.x + westward * (label.width - words.width);
        context.globalAlpha = label.opacity;
        context.fillStyle = context.strokeStyle = data.style.halo;
        context.lineWidth = 3;
        // An area may be as dark as the words.
        if (data.sheets[words.sheet].marks.flags[words.mark] & IS_ON_A_FILL)
            context.fillRect(left + 1, label.y, words.width - 2, label.height);
        context.fillStyle = data.style.text;
        for (const run of words.runs) {
            context.font = run.font;
            context.strokeText(run.text, left + run.x + westward * run.slack, label.y + run.y);
            context.fillText(run.text, left + run.x + westward * run.slack, label.y + run.y);
        }
        paintPointer(context, data, label, sizing);
    }
}
