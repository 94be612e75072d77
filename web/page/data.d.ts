/** What src/draw/web writes into a page, and what the page and its worker tell each other.
 * Places are whole numbers on a plane's grid, times are seconds since 1970, and colours are CSS. */

/** Left, top, right and bottom. */
type Box = [number, number, number, number];

interface PageData {
    worker: string;
    style: { font: string; textSize: number; panel: string; text: string; halo: string; land: string; hatching: string };
    labeling: Omit<import('glidelabel').Options, 'width' | 'height'>;
    clock: Clock | null;
    /** The first is empty. */
    texts: string[];
    looks: Look[];
    planes: Plane[];
    sheets: Sheet[];
    views: Scene[];
}

interface Clock {
    locale: string;
    unit: 'year' | 'month' | 'day' | 'minute' | 'second';
    zone: string;
    /** From each time on, the wall clock is so many seconds ahead. */
    offsets: [number, number][];
}

interface Look {
    form: 'disc' | 'cross' | 'arrow' | 'polygon';
    /** At a radius of 1. */
    corners: [number, number][];
    fill: string;
    edge: string;
    line: number;
    opacity: number;
}

interface Plane {
    /** Of the data and the views; and as far as there is a map. */
    reach: Box;
    ground: Box;
    mostScale: number;
    /** Cells over the ground: the metres in one step, or 0. */
    rulers: number[][];
    /** Each has [step], and then its parts: the way from one point to the next, in such steps. */
    paths: number[][][];
    /** From the bottom up. */
    patches: Patch[];
}

interface Patch {
    box: Box;
    scale: number;
    leastScale: number;
    hasStreets: boolean;
    /** A path of -1 fills the clip. A width of 0 fills the path. */
    inks: { path: number; clip: Box; color: string; width: number; dash: number; evenOdd: boolean }[];
    names: { text: string; x: number; y: number; degrees: number; size: number; weight: number; color: string; hasRing: boolean }[];
}

/** Columns, whose rows go from the bottom up. A length of 0 has no end. An entry is the key's, or -1. */
type Rows<Name extends string> = Record<Name | 'from' | 'length' | 'entry' | 'id', number[]>;
/** `text` and `details` are among the texts. Letters from `boldFrom` on are bold, unless it is 0. */
type Marks = Rows<'x' | 'y' | 'look' | 'radius' | 'heading' | 'text' | 'boldFrom' | 'worth' | 'details' | 'flags'>;
/** `id` is that of an area's mark. A trail is travelled in its period, and then lingers. */
type Shapes = Rows<'kind' | 'path' | 'color' | 'width' | 'lingers'>;

interface Piece {
    kind: 'title' | 'words' | 'dot' | 'size' | 'area' | 'line';
    text: string;
    entry?: number;
    look?: number;
    radius?: number;
    color?: string;
    width?: number;
}

interface Sheet {
    /** That its sizes were chosen for. */
    scale: number;
    marks: Marks;
    shapes: Shapes;
    key: Piece[];
    subtitle: string;
    /** While the reader has switched some entry off. */
    subtitleOfSome: string;
    /** From each time on. */
    notes: [number, string][];
    /** Only while time runs. If it snaps, it has no times between its stops. */
    stops?: number[];
    snaps?: boolean;
    moves?: boolean;
}

interface Scene {
    caption: string;
    sources: string;
    plane: number;
    /** Sheets. */
    all: number;
    timed: number | null;
    time: number | null;
    /** What a picture shows, at which scale; and what a page of any shape has to. */
    frame: Box;
    scale: number;
    focus: Box;
}

/** A point is seen at its place times the scale, plus x and y. */
interface Sight {
    width: number;
    height: number;
    scale: number;
    x: number;
    y: number;
}

/** What the reader has chosen. A time of null is all of them. */
interface Choice {
    plane: number;
    sheet: number;
    time: number | null;
    off: number[];
}

/** A dot has its radius times the factor, or else the least. */
interface Sizing {
    factor: number;
    least: number;
}

interface Question extends Choice {
    sight: Sight;
    sizing: Sizing;
    density: number;
    activity: 'resting' | 'dragging' | 'playing';
    panels: import('glidelabel').Rect[];
    isStill: boolean;
    /** The number of the frame with which the answer starts. */
    at: number;
}

interface Words {
    text: string;
    width: number;
    height: number;
    runs: { text: string; font: string; x: number; y: number; slack: number }[];
    sheet: number;
    mark: number;
}

/** One update of the labels. */
interface Update extends Choice {
    timeBefore: number | null;
    /** Marks that move, and from where. */
    things: { mark: number; x: number; y: number }[];
}

interface Frame {
    update: Update;
    travelLeft: number;
    /** In which its labels have their places. */
    sight: Sight;
    labels: (import('glidelabel').Label & { words: Words })[];
}

interface Answer {
    question: Question;
    /** All that stands still. */
    bitmap: ImageBitmap;
    painted: Sight;
    /** Sixty a second, until all is at rest. */
    frames: Frame[];
    /** The most important marks in view, and how many there are. */
    listed: number[];
    inView: number;
}

type Context = CanvasRenderingContext2D;
