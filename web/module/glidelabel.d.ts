/** Lengths are pixels, y points down, and times are milliseconds, as of `performance.now()`. */

export interface Options {
    /** Of the view. */
    width: number;
    height: number;
    /** How many labels. `auto`, the default, gives what suits the view. */
    amount?: number | 'auto' | 'all';
    /** `auto` gives fewer labels above 1, and more below. */
    textScale?: number;
    labeler?: 'stable' | 'greedy';
    /** In `flow`, the default, labels never overlap. */
    style?: 'flow' | 'naive' | 'dag' | 'simultaneous' | 'weighted' | 'fade' | 'instant';
    slideMs?: number;
    fadeMs?: number;
    /** With `all`: no label is cut by an edge or a panel. True by default. */
    keepsInside?: boolean;
    /** For points that have no width, and only those that have a chance of a label. */
    measure?: (id: number) => { width: number; height: number };
}

export interface Point {
    /** A whole number, the same in every update. */
    id: number;
    /** On the map. If they differ from the last update's, the point travels. */
    x: number;
    y: number;
    /** Of its label, with some padding. 0 makes a dot with no label. */
    width?: number;
    height?: number;
    /** Heavier points are labeled first. */
    weight?: number;
    /** Of its dot, of which labels keep clear. */
    radius?: number;
    /** Equal texts are seldom repeated. */
    text?: string | number;
    /** Labeled before all others. */
    pinned?: boolean;
    /** In playback, so its label stays on it and takes no leader. */
    moves?: boolean;
}

export interface Rect {
    x: number;
    y: number;
    width: number;
    height: number;
}

export interface View {
    width: number;
    height: number;
    /** A point is seen at its place times the scale, plus `x` and `y`. */
    scale?: number;
    x?: number;
    y?: number;
    /** While `dragging`, labels keep their sides: update once more when the hand rests. While
     * `playing`, points are expected to go on as they have come. */
    activity?: 'resting' | 'dragging' | 'playing';
    /** That cover parts of the view. */
    panels?: Rect[];
}

/** In the view, from its top left corner. */
export interface Label extends Rect {
    id: number;
    opacity: number;
    pointX: number;
    pointY: number;
    /** Where the leader ends that starts at the point. */
    anchorX: number;
    anchorY: number;
    hasLeader: boolean;
}

export interface Progress {
    /** The one that plays, counted from 1. */
    update: number;
    /** The part of their way that its points have yet to go, from 1 to 0. */
    travelLeft: number;
    /** When all has come to rest. */
    restMs: number;
}

/** Bad input throws a RangeError, and changes nothing. */
export interface Labeler {
    /** Labels follow their points at once, and are chosen for this view by the next update. */
    setView(view: View): void;
    /** A transition that still plays is hurried, and never cut. */
    update(points: Point[], nowMs: number): void;
    /** The most important come first. */
    labelsAt(nowMs: number): Label[];
    progressAt(nowMs: number): Progress;
}

export function createLabeler(options: Options): Promise<Labeler>;
