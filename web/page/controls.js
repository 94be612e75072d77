// The words around the map, the time's controls, and the stepper.
import { timeWriter } from './clock.js';
import { indexAt } from './sheet.js';

/** @param {string} id */
export function element(id) {
    return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** Text only ever goes in as text.
 * @param {string} tag @param {...(string | Node)} children */
export function make(tag, ...children) {
    const made = document.createElement(tag);
    made.append(...children);
    return made;
}

/** Unless it is there already, which a screen reader would take for news.
 * @param {string} id @param {string} text */
function write(id, text) {
    if (element(id).textContent !== text)
        element(id).textContent = text;
}

/**
 * @param {PageData} data
 * @param {{scrub: (time: number) => void, play: () => void, toggleAll: () => void, step: (by: number) => void}} listener
 */
export function createControls(data, listener) {
    const slider = /** @type {HTMLInputElement} */ (element('slider')), inWords = data.clock && timeWriter(data.clock);
    /** @type {number[]} */
    let stops = [];
    slider.oninput = () => listener.scrub(stops[slider.valueAsNumber]);
    element('play').onclick = listener.play;
    element('all').onclick = listener.toggleAll;
    element('back').onclick = () => listener.step(-1);
    element('next').onclick = () => listener.step(1);
    element('scenes').hidden = data.views.length === 1 && !data.views[0].caption;
    element('time').hidden = !inWords;

    /** @param {number} number of the scene, from 0 @param {Choice} choice @param {boolean} isPlaying */
    return (number, { sheet, time, off }, isPlaying) => {
        const scene = data.views[number], { subtitle, subtitleOfSome, notes } = data.sheets[sheet];
        write('caption', scene.caption);
        write('scene', `${number + 1} of ${data.views.length}`);
        element('back').setAttribute('aria-disabled', String(number === 0));
        element('next').setAttribute('aria-disabled', String(number + 1 === data.views.length));
        write('subtitle', off.length > 0 ? subtitleOfSome : subtitle);
        write('notes', notes[indexAt(notes, Number(time), ([from]) => from)][1]);
        write('sources', scene.sources);
        if (!inWords || scene.timed === null)
            return;
        if (stops !== data.sheets[scene.timed].stops) {
            stops = data.sheets[scene.timed].stops || [];
            slider.max = String(stops.length - 1);
            // The slider must not change its length under the reader's finger.
            const longest = Math.max(...stops.filter((_, i) => i % Math.ceil(stops.length / 50) === 0).map(stop => inWords(stop).length));
            element('time').style.setProperty('--moment', `${Math.max(9, longest + 1)}ch`);
        }
        const moment = time === null ? 'All times' : inWords(time);
        write('moment', moment);
        slider.valueAsNumber = indexAt(stops, time === null ? Infinity : time, stop => stop);
        slider.setAttribute('aria-valuetext', moment);
        element('all').setAttribute('aria-pressed', String(time === null));
        element('play').setAttribute('aria-label', isPlaying ? 'Pause' : 'Play');
    };
}
