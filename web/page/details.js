// A mark's details: on a card, and in the table for screen readers.
import { element, make } from './controls.js';
import { sized } from './marks.js';
import { rectsMeet } from './paths.js';
import { areaAt } from './shapes.js';
import { clamped, HAS_NO_DOT, isShown, marksInSight } from './sheet.js';

const REACH_PX = 12, GAP_PX = 10, EDGE_PX = 6;

/** @param {PageData} data @param {number} sheet @param {number} mark */
function detailsOf(data, sheet, mark) {
    const marks = data.sheets[sheet].marks, [title, ...fields] = data.texts[marks.details[mark]].split('\x1f');
    return { title: title || data.texts[marks.text[mark]], fields };
}

/** What a tap at that pixel means: a label's mark, the nearest dot, or an area's. -1 for none.
 * @param {PageData} data @param {Choice} choice @param {Sight} sight @param {Sizing} sizing
 * @param {Frame['labels']} labels @param {number} x @param {number} y */
export function markAt(data, choice, sight, sizing, labels, x, y) {
    const marks = data.sheets[choice.sheet].marks;
    const label = labels.find(own => own.words.sheet === choice.sheet && rectsMeet(own, { x, y, width: 0, height: 0 }, 0));
    if (label && isShown(marks, label.words.mark, choice))
        return label.words.mark;
    let nearest = -1, least = REACH_PX;
    for (const i of marksInSight(marks, choice, sight, 40)) {
        const distance = Math.hypot(marks.x[i] * sight.scale + sight.x - x, marks.y[i] * sight.scale + sight.y - y);
        const beyond = Math.max(0, distance - sized(marks.radius[i], sizing));
        if (beyond <= least && !(marks.flags[i] & HAS_NO_DOT))
            [nearest, least] = [i, beyond];
    }
    const id = least > 2 ? areaAt(data, choice, sight, x, y) : 0;
    return id ? marks.id.findIndex((own, i) => own === id && isShown(marks, i, choice)) : nearest;
}

/** Above the mark if there is room. With a mark of -1, it closes.
 * @param {PageData} data @param {number} sheet @param {number} mark @param {Sight} sight */
export function showCard(data, sheet, mark, sight) {
    const card = element('card'), marks = data.sheets[sheet].marks;
    if (mark < 0) {
        card.replaceChildren();
        return;
    }
    const { title, fields } = detailsOf(data, sheet, mark);
    card.replaceChildren(...title ? [make('b', title)] : [], make('dl', ...fields.map((text, i) => make(i % 2 ? 'dd' : 'dt', text))));
    const x = marks.x[mark] * sight.scale + sight.x, y = marks.y[mark] * sight.scale + sight.y;
    const { offsetWidth: width, offsetHeight: height } = card, top = y - GAP_PX - height;
    card.style.left = `${clamped(x - width / 2, EDGE_PX, sight.width - width - EDGE_PX)}px`;
    card.style.top = `${clamped(top < EDGE_PX ? y + GAP_PX : top, EDGE_PX, sight.height - height - EDGE_PX)}px`;
}

/** @param {PageData} data @param {Answer} answer */
export function showTable(data, { question, listed, inView }) {
    element('listed').textContent = listed.length < inView ? `The ${listed.length} most important of ${inView} marks in view` : 'The marks in view';
    element('rows').replaceChildren(...listed.map(mark => {
        const { title, fields } = detailsOf(data, question.sheet, mark);
        const heading = Object.assign(make('th', title || 'No name'), { scope: 'row' });
        return make('tr', heading, make('td', ...fields.map((text, i) => text + (i % 2 ? '. ' : ': '))));
    }));
}
