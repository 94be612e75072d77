// The labels' frames, which the worker makes ahead of time, and the clock that plays them.

export const FRAME_MS = 1000 / 60;
const MOST_LEAD = 6, LONGEST_PAUSE_MS = 100;

/**
 * One question is under way at a time. Its answer starts at a frame that is yet to come, and the
 * clock waits there if it has to, so that no label jumps.
 * @param {Worker} worker
 * @param {() => Omit<Question, 'at'>} pose
 * @param {(answer: Answer) => void} take
 */
export function createFrames(worker, pose, take) {
    /** @type {Frame[]} */
    let frames = [];
    let first = 0, clock = 0, at = 0, lead = 0, askedMs = 0, pausesUntilMs = 0, isBusy = false, isWanted = false;
    const end = () => first + Math.max(0, frames.length - 1);

    /** @param {boolean} waits for the end of the frames, and does not hurry them */
    function ask(waits = false) {
        isWanted = isBusy || performance.now() < pausesUntilMs;
        if (isWanted)
            return;
        isBusy = true;
        askedMs = performance.now();
        at = waits ? end() : Math.max(at, Math.min(end(), Math.ceil(clock) + lead));
        worker.postMessage({ ...pose(), at });
    }

    worker.onmessage = ({ data }) => {
        const answer = /** @type {Answer} */ (data);
        isBusy = false;
        const tookMs = performance.now() - askedMs;
        lead = Math.min(MOST_LEAD, Math.ceil(tookMs / FRAME_MS));
        frames = frames.slice(Math.floor(clock) - first, at - first).concat(answer.frames);
        first = Math.floor(clock);
        take(answer);
        // In a gesture, a phone's few cores are first for the frames.
        pausesUntilMs = answer.question.activity === 'dragging' ? performance.now() + Math.min(tookMs, LONGEST_PAUSE_MS) : 0;
        if (isWanted)
            ask();
    };

    return {
        ask,
        /** @param {number} elapsedMs @returns {Frame | undefined} */
        advance(elapsedMs) {
            if (isWanted)
                ask();
            clock = Math.min(clock + elapsedMs / FRAME_MS, isBusy ? at : end());
            return frames[Math.round(clock) - first];
        },
        /** Infinite while an answer is awaited. */
        leftMs: () => isBusy || isWanted ? Infinity : (end() - clock) * FRAME_MS,
    };
}
