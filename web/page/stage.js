// One frame on the canvas: the worker's bitmap, the things that move, and the labels.
import { labelsIn, paintLabels } from './labels.js';
import { markPainter } from './marks.js';
import { paintTrails } from './shapes.js';

const FADE_MS = 250;

/** @param {HTMLCanvasElement} canvas @param {PageData} data */
export function createStage(canvas, data) {
    const context = /** @type {Context} */ (canvas.getContext('2d', { alpha: false }));
    /** @type {Answer | undefined} */
    let latest;
    /** @type {Answer | undefined} */
    let fading;
    let fadeStartMs = 0;

    /** @param {Answer} answer @param {Sight} sight */
    function paintBitmap({ bitmap, painted }, sight) {
        const zoom = sight.scale / painted.scale, pixels = canvas.width / sight.width;
        const x = sight.x - painted.x * zoom, y = sight.y - painted.y * zoom;
        // Smoothing takes most of a frame where there is no graphics card.
        context.imageSmoothingEnabled = false;
        context.drawImage(bitmap, Math.round(x * pixels) / pixels, Math.round(y * pixels) / pixels, painted.width * zoom, painted.height * zoom);
    }

    /** @param {Frame} frame @param {Sight} sight @param {Sizing} sizing */
    function paintThings({ update, travelLeft }, sight, sizing) {
        const marks = data.sheets[update.sheet].marks, time = Number(update.time);
        const now = time - (update.timeBefore === null ? 0 : travelLeft * (time - update.timeBefore));
        paintTrails(context, data, { ...update, time: now }, sight, sizing);
        const paintMark = markPainter(context, data, update, sizing);
        for (const { mark, x, y } of update.things) {
            paintMark(mark, (marks.x[mark] + (x - marks.x[mark]) * travelLeft) * sight.scale + sight.x,
                (marks.y[mark] + (y - marks.y[mark]) * travelLeft) * sight.scale + sight.y);
        }
    }

    return {
        /** @param {Answer} answer */
        take(answer) {
            /** @param {Question} question */
            const choiceOf = ({ sheet, time, off }) => [sheet, time, off].join();
            const { question } = answer, changes = latest && choiceOf(latest.question) !== choiceOf(question);
            // While the slider is dragged, a fade would only lag behind it.
            if (changes && !question.isStill && performance.now() > fadeStartMs + FADE_MS) {
                if (fading)
                    fading.bitmap.close();
                fading = latest;
                fadeStartMs = performance.now();
            } else if (latest) {
                latest.bitmap.close();
            }
            latest = answer;
        },
        isFading: () => performance.now() < fadeStartMs + FADE_MS,
        /** Returns the labels that it has drawn.
         * @param {Frame | undefined} frame @param {number} plane @param {Sight} sight @param {Sizing} sizing */
        paint(frame, plane, sight, sizing) {
            const width = Math.round(sight.width * devicePixelRatio), height = Math.round(sight.height * devicePixelRatio);
            if (canvas.width !== width || canvas.height !== height)
                Object.assign(canvas, { width, height });
            context.setTransform(width / sight.width, 0, 0, height / sight.height, 0, 0);
            context.globalAlpha = 1;
            context.fillStyle = data.style.panel;
            context.fillRect(0, 0, sight.width, sight.height);
            if (!frame || !latest || frame.update.plane !== plane || latest.question.plane !== plane)
                return [];
            paintBitmap(latest, sight);
            context.globalAlpha = Math.max(0, 1 - (performance.now() - fadeStartMs) / FADE_MS);
            if (fading && fading.question.plane === plane && context.globalAlpha > 0)
                paintBitmap(fading, sight);
            if (data.sheets[frame.update.sheet].moves)
                paintThings(frame, sight, sizing);
            const labels = labelsIn(frame, sight);
            paintLabels(context, data, labels, sizing);
            return labels;
        },
    };
}
