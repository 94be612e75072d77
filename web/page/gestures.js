// Panning and zooming, by mouse, fingers, keys and buttons.
import { event, select } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import { element } from './controls.js';
import { rectOf } from './paths.js';
import { clamped } from './sheet.js';

const KEY_STEP_PX = 80, STEP_MS = 250, HINT_MS = 1500;
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
export const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');

/** @param {Box} box @param {{width: number, height: number}} size */
function scaleToFit(box, { width, height }) {
    return Math.min(width / (box[2] - box[0]), height / (box[3] - box[1]));
}

/** With about the room that the picture has, it has the picture's scale.
 * @param {Scene} scene @param {{width: number, height: number}} size @returns {Sight} */
export function homeOf({ frame, focus, scale: own }, { width, height }) {
    const filling = Math.max(width / (frame[2] - frame[0]), height / (frame[3] - frame[1]));
    // The focus's own padding shrinks to nothing on a phone.
    const room = { width: width < 700 ? 0.92 * width : width, height };
    const scale = Math.min(scaleToFit(focus, room), Math.abs(filling / own - 1) < 0.15 ? own : filling);
    return { width, height, scale, x: (width - (frame[0] + frame[2]) * scale) / 2, y: (height - (frame[1] + frame[3]) * scale) / 2 };
}

/** Where something could scroll, the wheel and one finger are left to that. */
function isAlone() {
    return window.top === window && document.documentElement.scrollHeight <= innerHeight + 1;
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {{moved: (to: {scale: number, x: number, y: number}) => void, rested: () => void, wentHome: () => void}} listener
 */
export function createGestures(canvas, listener) {
    const target = select(canvas), behaviour = zoom();
    let hintTimer = 0;
    /** @param {number} ms */
    const within = ms => ms > 0 && !reducedMotion.matches ? target.transition().duration(ms) : target;

    /** @param {string} words */
    function hint(words) {
        element('hint').textContent = words;
        clearTimeout(hintTimer);
        hintTimer = setTimeout(() => element('hint').textContent = '', HINT_MS);
    }

    behaviour.touchable(true).clickDistance(4).duration(reducedMotion.matches ? 0 : STEP_MS)
        .filter(() => {
            if (event.type === 'touchstart')
                return event.touches.length > 1 || isAlone();
            if (event.type !== 'wheel')
                return !event.button;
            const zooms = event.ctrlKey || event.metaKey || isAlone();
            if (!zooms)
                hint(`Hold ${/Mac/.test(navigator.userAgent) ? '⌘' : 'Ctrl'} and scroll to zoom`);
            return zooms;
        })
        // A pinch on a touchpad comes as a wheel with Ctrl, in small steps.
        .wheelDelta(() => clamped(-event.deltaY * (event.deltaMode ? 0.1 : event.ctrlKey ? 0.01 : 0.004), -0.6, 0.6))
        .on('zoom', () => listener.moved({ scale: event.transform.k, x: event.transform.x, y: event.transform.y }))
        .on('end', listener.rested);
    target.call(behaviour).style('touch-action', 'pan-x pan-y');
    canvas.addEventListener('touchmove', ({ touches }) => {
        if (touches.length === 1 && !isAlone())
            hint('Use two fingers to move the map');
    }, { passive: true });

    /** @param {number} factor */
    const zoomBy = factor => within(STEP_MS).call(behaviour.scaleBy, factor);
    element('in').onclick = () => zoomBy(2);
    element('out').onclick = () => zoomBy(0.5);
    element('home').onclick = listener.wentHome;
    canvas.addEventListener('keydown', press => {
        const { key } = press, arrow = ARROWS[key];
        if (press.ctrlKey || press.metaKey || press.altKey || !(arrow || ['+', '=', '-', '0'].includes(key)))
            return;
        press.preventDefault();
        if (arrow) {
            const step = KEY_STEP_PX / zoomTransform(canvas).k;
            within(STEP_MS / 2).call(behaviour.translateBy, arrow[0] * step, arrow[1] * step);
        } else if (key === '0') {
            listener.wentHome();
        } else {
            zoomBy(key === '-' ? 0.5 : 2);
        }
    });

    return {
        /** @param {Plane} plane @param {Sight} home */
        limit({ reach, ground, mostScale }, home) {
            behaviour.scaleExtent([Math.min(home.scale, scaleToFit(reach, home)), Math.max(home.scale, mostScale)])
                .translateExtent([[ground[0], ground[1]], [ground[2], ground[3]]]);
        },
        /** @param {Sight} sight @param {number} ms */
        go({ scale, x, y }, ms) {
            within(ms).call(behaviour.transform, zoomIdentity.translate(x, y).scale(scale));
        },
    };
}

/** The scale bar, where one is true all over the sight.
 * @param {Plane} plane @param {Sight} sight */
export function showRuler({ ground, rulers }, sight) {
    const all = rectOf(ground, sight), last = rulers.length - 1;
    /** @param {number} share */
    const cell = share => clamped(Math.floor(share * rulers.length), 0, last);
    const seen = rulers.slice(cell(-all.y / all.height), cell((sight.height - all.y) / all.height) + 1)
        .flatMap(row => row.slice(cell(-all.x / all.width), cell((sight.width - all.x) / all.width) + 1));
    const least = Math.min(...seen), most = Math.max(...seen), perPixel = (least + most) / 2 / sight.scale;
    const longest = Math.min(100, sight.width / 4) * perPixel, power = 10 ** Math.floor(Math.log10(longest));
    const meters = power * (longest >= 5 * power ? 5 : longest >= 2 * power ? 2 : 1), ruler = element('ruler');
    const text = !(least > 0 && most < 1.15 * least) ? '' : meters >= 1000 ? `${meters / 1000} km` : `${+meters.toPrecision(1)} m`;
    if (ruler.textContent !== text)
        ruler.textContent = text;
    ruler.style.width = `${Math.round(meters / perPixel)}px`;
}
