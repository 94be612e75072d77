// All slow work, away from the reader's gestures: the labeling, and painting what stands still.
import { createLabeler } from 'glidelabel';
import { FRAME_MS } from './frames.js';
import { paintGround, paintNames } from './ground.js';
import { setWords } from './labels.js';
import { markPainter, sized } from './marks.js';
import { paintShapes, paintTrails } from './shapes.js';
import { clamped, IS_PINNED, marksInSight, MOVES } from './sheet.js';

/**
 * @typedef {object} Made an update, with these by id:
 * @property {Update} update
 * @property {Map<number, number>} marks
 * @property {Map<number, Words>} words that have been needed so far
 * @property {Map<number, Frame['labels'][0]>} before its labels at its start
 * @property {Map<number, Frame['labels'][0]>} after and at its end
 */

// While the map is dragged, so much is painted beyond its edges.
const SPARE_PX = 100;
const NARROW_PX = 500, LISTED = 100, MOST_FRAMES = 3600, SPARE_DIGITS_PX = 21;
const canvas = new OffscreenCanvas(1, 1), context = canvas.getContext('2d', { alpha: false });

/** @type {PageData} */
let data;
/** @type {import('glidelabel').Labeler} */
let labeler;
let labelerKind = '';
/** @type {Question} */
let question;
/** Those that may still play, by their numbers.
 * @type {Map<number, Made>} */
const updates = new Map();
let updateCount = 0;

/** @param {Made} made @param {number} id */
function wordsOf(made, id) {
    const mark = made.marks.get(id);
    if (mark !== undefined && !made.words.has(id)) {
        const radius = sized(data.sheets[made.update.sheet].marks.radius[mark], question.sizing);
        const widest = clamped(0.42 * question.sight.width, 120, 360 * data.style.textSize);
        made.words.set(id, setWords(context, data, made.update.sheet, mark, widest, clamped(Math.floor(radius + 1.75), 4, 10)));
    }
    return made.words.get(id);
}

/** A label whose number changes keeps its width for as long as that fits.
 * @param {number} id */
function measure(id) {
    const made = /** @type {Made} */ (updates.get(updateCount)), words = /** @type {Words} */ (wordsOf(made, id));
    const old = made.before.get(id);
    if (old && old.height === words.height && old.width >= words.width && old.width <= words.width + SPARE_DIGITS_PX)
        return old;
    const changes = old && old.words.text !== words.text && question.time !== null;
    return { width: words.width + (changes ? SPARE_DIGITS_PX / 3 : 0), height: words.height };
}

/** @param {number[]} shown */
function label(shown) {
    const { plane, sheet, time, off, sight, activity, panels } = question, now = question.at * FRAME_MS;
    const marks = data.sheets[sheet].marks, playing = labeler.progressAt(now).update, last = updates.get(playing);
    /** @type {Made} */
    const made = {
        update: { plane, sheet, time, off, timeBefore: last ? last.update.time : null, things: [] },
        marks: new Map(), words: new Map(), before: last ? last.after : new Map(), after: new Map(),
    };
    const points = shown.map(i => {
        const id = marks.id[i], moves = (marks.flags[i] & MOVES) > 0, was = moves && last ? last.marks.get(id) : undefined;
        const from = last && was !== undefined ? data.sheets[last.update.sheet].marks : marks;
        made.marks.set(id, i);
        if (moves && data.sheets[sheet].moves)
            made.update.things.push({ mark: i, x: from.x[was === undefined ? i : was], y: from.y[was === undefined ? i : was] });
        return {
            id, x: marks.x[i], y: marks.y[i], width: marks.text[i] ? undefined : 0, weight: marks.worth[i], text: marks.text[i],
            radius: Math.min(sized(marks.radius[i], question.sizing), 1000), pinned: (marks.flags[i] & IS_PINNED) > 0, moves,
        };
    });
    for (const number of updates.keys()) {
        if (number !== playing)
            updates.delete(number);
    }
    updates.set(++updateCount, made);
    labeler.setView({ ...sight, activity, panels });
    labeler.update(points.sort((a, b) => a.id - b.id), now);
    return made;
}

/** @param {number} number @returns {Frame} */
function frameAt(number) {
    const { update, travelLeft } = labeler.progressAt(number * FRAME_MS), made = /** @type {Made} */ (updates.get(update));
    const labels = labeler.labelsAt(number * FRAME_MS).map(own => {
        // One that leaves because its text has grown does so with the old text.
        const words = wordsOf(made, own.id), old = made.before.get(own.id);
        const fits = words && words.width <= own.width && words.height === own.height;
        return { ...own, words: /** @type {Words} */ (old && !fits ? old.words : words) };
    });
    return { update: made.update, travelLeft, sight: question.sight, labels };
}

/** @param {Sight} sight @param {number} spare @param {Frame} last */
function paint(sight, spare, last) {
    const { marks, moves } = data.sheets[question.sheet], shown = marksInSight(marks, question, sight, 40);
    canvas.width = Math.round(sight.width * question.density);
    canvas.height = Math.round(sight.height * question.density);
    context.scale(canvas.width / sight.width, canvas.height / sight.height);
    context.fillStyle = data.style.panel;
    context.fillRect(0, 0, sight.width, sight.height);
    paintGround(context, data.planes[question.plane], sight);
    const taken = [...last.labels, ...question.panels].map(rect => ({ ...rect, x: rect.x + spare, y: rect.y + spare }));
    paintNames(context, data, question, shown, sight, { ...question.sight, x: spare, y: spare }, taken);
    paintShapes(context, data, question, sight, question.sizing);
    if (!moves)
        paintTrails(context, data, question, sight, question.sizing);
    const paintMark = markPainter(context, data, question, question.sizing);
    for (const i of shown) {
        if (!moves || !(marks.flags[i] & MOVES))
            paintMark(i, marks.x[i] * sight.scale + sight.x, marks.y[i] * sight.scale + sight.y);
    }
    return canvas.transferToImageBitmap();
}

/** @param {Question} asked @returns {Promise<Answer>} */
async function answer(asked) {
    const isPanned = question && question.sight.x !== asked.sight.x;
    const { sight, isStill } = question = asked, marks = data.sheets[asked.sheet].marks;
    const kind = [asked.plane, isStill, sight.width < NARROW_PX].join(), startsAfresh = kind !== labelerKind;
    labelerKind = kind;
    if (startsAfresh) {
        // On a narrow map, labels take several lines.
        const textScale = Number(data.labeling.textScale) * (sight.width < NARROW_PX ? 1.25 : 1);
        labeler = await createLabeler({ ...data.labeling, ...sight, textScale, measure, ...isStill ? { style: 'instant' } : {} });
        updates.clear();
        updateCount = 0;
    }
    const made = label(marksInSight(marks, asked, sight, data.sheets[asked.sheet].moves ? 200 : 30));
    const count = Math.ceil(labeler.progressAt(0).restMs / FRAME_MS - asked.at - 1e-6) + 1;
    const stride = Math.ceil(count / MOST_FRAMES), frames = [];
    // The first labels are simply there.
    for (let i = startsAfresh ? 0 : count - 1; i > 0; i -= stride)
        frames.push(frameAt(asked.at + count - 1 - i));
    const last = frameAt(asked.at + count - 1 + 1e-3);
    made.after = new Map(last.labels.map(own => [own.id, own]));
    const spare = asked.activity === 'dragging' && isPanned ? SPARE_PX : 0;
    const painted = { ...sight, x: sight.x + spare, y: sight.y + spare, width: sight.width + 2 * spare, height: sight.height + 2 * spare };
    const inView = asked.activity === 'resting' ? marksInSight(marks, asked, sight, 0) : [];
    return {
        question: asked, bitmap: paint(painted, spare, last), painted, frames: [...frames, last], inView: inView.length,
        listed: inView.sort((a, b) => marks.worth[b] - marks.worth[a]).slice(0, LISTED),
    };
}

/** The first message is the page's data, and each later one waits for its answer.
 * @param {MessageEvent} message */
onmessage = message => {
    if (data)
        answer(message.data).then(own => postMessage(own, { transfer: [own.bitmap] }), error => setTimeout(() => { throw error; }));
    else
        data = message.data;
};
