/** As much as the page uses of D3, and of what browsers have gained since TypeScript 4.8. */

declare module 'd3-selection' {
    export interface Selection {
        call(action: (selection: Selection, ...more: never[]) => void, ...more: unknown[]): Selection;
        style(name: string, value: string): Selection;
        transition(): Selection;
        duration(ms: number): Selection;
    }
    export function select(element: Element): Selection;
    /** The one that is being handled. */
    export const event: { transform: import('d3-zoom').Transform; sourceEvent: Event | null } & WheelEvent & TouchEvent;
}

declare module 'd3-zoom' {
    type Selection = import('d3-selection').Selection;
    type Extent = [[number, number], [number, number]];
    export interface Transform {
        k: number;
        x: number;
        y: number;
        translate(x: number, y: number): Transform;
        scale(k: number): Transform;
    }
    export interface Zoom {
        (selection: Selection): void;
        on(type: 'start' | 'zoom' | 'end', listener: () => void): Zoom;
        filter(accepts: () => boolean): Zoom;
        wheelDelta(delta: () => number): Zoom;
        touchable(is: boolean): Zoom;
        clickDistance(pixels: number): Zoom;
        duration(ms: number): Zoom;
        scaleExtent(extent: [number, number]): Zoom;
        translateExtent(extent: Extent): Zoom;
        transform(selection: Selection, transform: Transform): void;
        scaleBy(selection: Selection, k: number): void;
        translateBy(selection: Selection, x: number, y: number): void;
    }
    export function zoom(): Zoom;
    export function zoomTransform(element: Element): Transform;
    export const zoomIdentity: Transform;
}

declare class DecompressionStream extends TransformStream<Uint8Array, Uint8Array> {
    constructor(format: 'gzip');
}

declare class OffscreenCanvas {
    constructor(width: number, height: number);
    width: number;
    height: number;
    getContext(kind: '2d', options?: { alpha: boolean }): CanvasRenderingContext2D;
    transferToImageBitmap(): ImageBitmap;
}
