// The key, whose entries the reader can switch off.
import { element, make } from './controls.js';
import { paintDot, sized, takeLook } from './marks.js';
import { hatching } from './shapes.js';

/** @param {PageData} data @param {Piece} piece @param {Sizing} sizing */
function swatchOf(data, { kind, look = 0, radius = 0, color, width: line = 0 }, sizing) {
    const own = kind === 'size' ? sized(radius, sizing) : radius;
    const reach = kind === 'area' || kind === 'line' || data.looks[look].form === 'disc' ? 1 : 1.6;
    // Small dots grow with the zoom, and the key must not move when they do.
    const height = Math.max(12, Math.ceil(2 * reach * own + 2)), width = kind === 'line' ? 28 : height;
    const canvas = Object.assign(document.createElement('canvas'), { width: width * devicePixelRatio, height: height * devicePixelRatio });
    const context = /** @type {Context} */ (canvas.getContext('2d'));
    canvas.style.cssText = `width:${width}px;height:${height}px`;
    context.scale(devicePixelRatio, devicePixelRatio);
    if (kind === 'area' || kind === 'line') {
        const thickness = kind === 'line' ? line * sizing.factor : height;
        context.fillStyle = color || hatching(context, data);
        context.fillRect(0, (height - thickness) / 2, width, thickness);
    } else {
        takeLook(context, data.looks[look]);
        paintDot(context, data.looks[look], width / 2, height / 2, own, -90);
    }
    return canvas;
}

/** Returns a function that brings it up to date.
 * @param {PageData} data @param {(entry: number) => void} toggle */
export function createKey(data, toggle) {
    /** @type {{piece: Piece, item: HTMLElement}[]} */
    let items = [];
    let shownSheet = -1, shownSizes = '';

    /** @param {Piece[]} pieces */
    function layOut(pieces) {
        const sections = [make('div')];
        items = pieces.map(piece => {
            const item = make(piece.entry !== undefined ? 'button' : piece.kind === 'title' ? 'b' : 'span', piece.text);
            item.onclick = () => piece.entry !== undefined && toggle(piece.entry);
            if (piece.kind === 'title')
                sections.push(make('div'));
            sections[sections.length - 1].append(item);
            return { piece, item };
        });
        element('key').replaceChildren(...sections.filter(section => section.firstChild));
    }

    /** @param {Choice} choice @param {Sizing} sizing */
    return ({ sheet, off }, sizing) => {
        const sizes = [sheet, sizing.factor, sizing.least, devicePixelRatio].join();
        if (sheet !== shownSheet)
            layOut(data.sheets[shownSheet = sheet].key);
        for (const { piece, item } of items) {
            if (sizes !== shownSizes && piece.kind !== 'title' && piece.kind !== 'words')
                item.replaceChildren(swatchOf(data, piece, sizing), piece.text);
            if (piece.entry !== undefined)
                item.setAttribute('aria-pressed', String(!off.includes(piece.entry)));
        }
        shownSizes = sizes;
    };
}
