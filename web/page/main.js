// The page: what the reader has chosen, and window.glidemap.
import { readTime } from './clock.js';
import { createControls, element } from './controls.js';
import { markAt, showCard, showTable } from './details.js';
import { createFrames } from './frames.js';
import { createGestures, homeOf, reducedMotion, showRuler } from './gestures.js';
import { createKey } from './key.js';
import { clamped, indexAt, unpackSheets } from './sheet.js';
import { createStage } from './stage.js';

const GLIDE_MS = 1200, SLIDER_REST_MS = 200, PLAYBACK_MS = 60000, QUICKEST_STEP_MS = 300, SLOWEST_STEP_MS = 1000;
// Among moving things, the next step is asked for so long before it is needed.
const AHEAD_MS = 200;

async function readData() {
    const text = atob(String(element('data').textContent)), bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++)
        bytes[i] = text.charCodeAt(i);
    const packed = /** @type {ReadableStream<Uint8Array>} */ (new Response(bytes).body);
    const data = /** @type {PageData} */ (await new Response(packed.pipeThrough(new DecompressionStream('gzip'))).json());
    unpackSheets(data);
    return data;
}

/** @param {PageData} data @param {Worker} worker */
function createPage(data, worker) {
    const canvas = /** @type {HTMLCanvasElement} */ (element('canvas')), stage = createStage(canvas, data);
    let sceneNumber = 0, scene = data.views[0], lastTime = scene.time;
    /** @type {Choice} */
    let choice = { plane: scene.plane, sheet: scene.all, time: null, off: [] };
    let sight = homeOf(scene, { width: 300, height: 300 }), home = sight;
    /** @type {Frame['labels']} */
    let labels = [];
    /** @type {(() => void)[]} */
    const waitingForRest = [];
    let isMoving = false, isPlaying = false, isDrawing = false, lastFrameMs = 0, nextStepMs = 0, told = -1;
    /** The timer that tells when the slider rests, or 0. */
    let scrubbing = 0;

    /** Dots shrink with a narrow page, and the smallest grow with the zoom.
     * @returns {Sizing} */
    function sizing() {
        const levels = Math.log2(sight.scale / data.sheets[choice.sheet].scale);
        const factor = clamped((innerWidth / 1280) ** 0.45, 0.55, 1.15), least = clamped(1 + 0.6 * levels, 0.75, 3.25);
        return { factor: Math.round(20 * factor) / 20, least: Math.round(4 * least) / 4 };
    }

    function pose() {
        const { width, height } = sight, panels = [{ x: width - 46, y: 0, width: 46, height: 122 }];
        if (element('ruler').textContent)
            panels.push({ x: width - 110, y: height - 26, width: 110, height: 26 });
        /** @type {Question['activity']} */
        const activity = isMoving || scrubbing ? 'dragging' : isPlaying ? 'playing' : 'resting';
        return { ...choice, sight, sizing: sizing(), density: devicePixelRatio, activity, panels, isStill: reducedMotion.matches };
    }

    const frames = createFrames(worker, pose, answer => {
        stage.take(answer);
        if (answer.question.activity === 'resting')
            showTable(data, answer);
        draw();
    });

    function draw() {
        if (!isDrawing) {
            lastFrameMs = 0;
            requestAnimationFrame(drawFrame);
        }
        isDrawing = true;
    }

    /** @param {number} nowMs */
    function drawFrame(nowMs) {
        labels = stage.paint(frames.advance(lastFrameMs ? nowMs - lastFrameMs : 0), choice.plane, sight, sizing());
        lastFrameMs = nowMs;
        if (isPlaying)
            playOn(nowMs);
        isDrawing = isPlaying || frames.leftMs() > 0 || stage.isFading();
        if (isDrawing)
            requestAnimationFrame(drawFrame);
        else if (!isMoving)
            waitingForRest.splice(0).forEach(resolve => resolve());
    }

    /** @param {boolean} waits for the labels that still move */
    function refresh(waits = false) {
        showControls(sceneNumber, choice, isPlaying);
        showKey(choice, sizing());
        showCard(data, choice.sheet, -1, sight);
        showRuler(data.planes[choice.plane], sight);
        frames.ask(waits);
        draw();
    }

    function stops() {
        return (scene.timed !== null && data.sheets[scene.timed].stops) || [];
    }

    /** @param {number | null} time */
    function chooseTime(time) {
        const all = stops();
        if (time === null || scene.timed === null) {
            choice = { ...choice, sheet: scene.all, time: null };
            return;
        }
        lastTime = data.sheets[scene.timed].snaps ? all[indexAt(all, time, stop => stop)] : clamped(time, all[0], all[all.length - 1]);
        choice = { ...choice, sheet: scene.timed, time: lastTime };
    }

    /** @param {number | null} time */
    function setTime(time) {
        isPlaying = false;
        chooseTime(time);
        refresh();
    }

    /** @param {number} nowMs */
    function playOn(nowMs) {
        const all = stops(), flows = data.sheets[choice.sheet].moves && !reducedMotion.matches, left = frames.leftMs();
        if (flows ? left > AHEAD_MS : nowMs < nextStepMs || left === Infinity)
            return;
        const next = indexAt(all, Number(choice.time), stop => stop) + 1;
        nextStepMs = nowMs + clamped(PLAYBACK_MS / all.length, QUICKEST_STEP_MS, SLOWEST_STEP_MS);
        isPlaying = next < all.length;
        chooseTime(all[Math.min(next, all.length - 1)]);
        refresh(flows);
    }

    function play() {
        const all = stops();
        isPlaying = !isPlaying;
        if (isPlaying && (choice.time === null || choice.time >= all[all.length - 1]))
            chooseTime(all[0]);
        nextStepMs = performance.now() + QUICKEST_STEP_MS;
        refresh();
    }

    /** Takes the map's present size, with the same middle. Returns whether that was new. */
    function takeSize() {
        const width = Math.max(1, canvas.clientWidth), height = Math.max(1, canvas.clientHeight), was = sight;
        sight = { ...was, width, height, x: was.x + (width - was.width) / 2, y: was.y + (height - was.height) / 2 };
        home = homeOf(scene, sight);
        gestures.limit(data.planes[scene.plane], home);
        return width !== was.width || height !== was.height;
    }

    /** @param {number} number from 0 @param {number} glideMs */
    function showScene(number, glideMs) {
        sceneNumber = clamped(number, 0, data.views.length - 1);
        scene = data.views[sceneNumber];
        const glides = glideMs > 0 && scene.plane === choice.plane;
        choice = { ...choice, plane: scene.plane, off: [] };
        isPlaying = false;
        chooseTime(scene.time);
        showControls(sceneNumber, choice, false);
        showKey(choice, sizing());
        takeSize();
        if (glides)
            gestures.go(sight, 0);
        isMoving = true;
        gestures.go(home, glides ? glideMs : 0);
    }

    const showControls = createControls(data, {
        play,
        scrub(time) {
            clearTimeout(scrubbing);
            scrubbing = setTimeout(() => {
                scrubbing = 0;
                refresh();
            }, SLIDER_REST_MS);
            setTime(time);
        },
        toggleAll: () => setTime(choice.time !== null ? null : lastTime === null ? stops()[0] : lastTime),
        step: by => data.views[sceneNumber + by] && showScene(sceneNumber + by, GLIDE_MS),
    });
    const showKey = createKey(data, entry => {
        choice = { ...choice, off: choice.off.includes(entry) ? choice.off.filter(other => other !== entry) : [...choice.off, entry] };
        refresh();
    });
    const gestures = createGestures(canvas, {
        moved(to) {
            sight = { ...sight, ...to };
            isMoving = true;
            // A jump rests at once, and is then asked for only as that.
            queueMicrotask(() => isMoving && refresh());
        },
        rested() {
            if (isMoving) {
                isMoving = false;
                refresh();
            }
        },
        wentHome: () => gestures.go(home, GLIDE_MS / 2),
    });

    canvas.onclick = ({ offsetX, offsetY }) => showCard(data, choice.sheet, markAt(data, choice, sight, sizing(), labels, offsetX, offsetY), sight);
    canvas.onkeydown = ({ key }) => {
        const own = key === 'Enter' ? labels[++told % labels.length] : undefined;
        if (own || key === 'Escape')
            showCard(data, own ? own.words.sheet : 0, own ? own.words.mark : -1, sight);
    };
    showScene(0, 0);
    new ResizeObserver(() => {
        const wasHome = Math.abs(sight.scale / home.scale - 1) + Math.abs(sight.x - home.x) + Math.abs(sight.y - home.y) < 1e-3;
        // In the next frame, as the key may change its height in turn.
        requestAnimationFrame(() => {
            if (takeSize() && !isMoving)
                gestures.go(wasHome ? home : sight, 0);
        });
    }).observe(canvas);

    return {
        rest: () => new Promise(resolve => waitingForRest.push(() => resolve(undefined))),
        /** @param {string} iso */
        setTime: iso => setTime(iso === 'all' || !data.clock ? null : readTime(data.clock, iso)),
        /** @param {number} number from 1 */
        showScene: number => showScene(Math.round(number) - 1 || 0, GLIDE_MS),
        labels() {
            const { left, top } = canvas.getBoundingClientRect();
            return labels.map(({ words, x, y, width, height, opacity }) => ({ text: words.text, x: left + x, y: top + y, width, height, opacity }));
        },
    };
}

/** In a browser that is too old, or where workers are forbidden. */
function showStill() {
    element('figure').hidden = true;
    element('still').outerHTML = String(element('still').textContent);
}

/** @type {ReturnType<typeof createPage> | undefined} */
let page;

async function start() {
    const data = await readData(), worker = new Worker(URL.createObjectURL(new Blob([data.worker], { type: 'text/javascript' })));
    const failure = new Promise((_, reject) => worker.onerror = reject);
    worker.postMessage(data);
    document.documentElement.style.setProperty('--font', JSON.stringify(data.style.font));
    element('figure').hidden = false;
    page = createPage(data, worker);
    await Promise.race([page.rest(), failure]);
}

const ready = start();
ready.catch(showStill);

/** Acts at once if the page has started, and else when it has. The promise is kept at rest.
 * @param {(own: NonNullable<typeof page>) => void} action */
async function drive(action) {
    if (!page)
        await ready;
    const own = /** @type {NonNullable<typeof page>} */ (page);
    action(own);
    await own.rest();
}

Object.assign(window, {
    glidemap: {
        ready,
        setTime: (/** @type {string} */ iso) => drive(own => own.setTime(iso)),
        showScene: (/** @type {number} */ number) => drive(own => own.showScene(number)),
        labels: () => page ? page.labels() : [],
    },
});
