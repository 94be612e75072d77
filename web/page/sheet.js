// Which of a sheet's marks and shapes are there.

// A mark's flags, as in src/draw/web/marks.c.
export const IS_PINNED = 1, IS_NOTE = 2, MOVES = 4, FADES = 8, HAS_NO_DOT = 16, IS_ON_A_FILL = 32;
const ONLY_WITH_ALL_ENTRIES = 64, ONLY_WITH_SOME_ENTRIES = 128;

/** Some columns are written as differences.
 * @param {PageData} data */
export function unpackSheets(data) {
    for (const { marks, shapes } of data.sheets) {
        for (const column of [marks.from, marks.id, marks.x, marks.y, marks.details, shapes.from, shapes.path, shapes.id]) {
            for (let i = 1; i < column.length; i++)
                column[i] += column[i - 1];
        }
    }
}

/** @param {Marks | Shapes} rows @param {number} i @param {number | null} time */
export function isInPeriod(rows, i, time) {
    return time === null || (rows.from[i] <= time && (rows.length[i] === 0 || time < rows.from[i] + rows.length[i]));
}

/** @param {Marks} marks @param {number} i @param {Choice} choice */
export function isShown(marks, i, choice) {
    const isSwitched = choice.off.length > 0;
    return isInPeriod(marks, i, choice.time) &&
        !(marks.flags[i] & (isSwitched ? ONLY_WITH_ALL_ENTRIES : ONLY_WITH_SOME_ENTRIES)) &&
        !(isSwitched && choice.off.includes(marks.entry[i]));
}

/** From the bottom up.
 * @param {Marks} marks @param {Choice} choice @param {Sight} sight @param {number} margin */
export function marksInSight(marks, choice, sight, margin) {
    const found = [];
    for (let i = 0; i < marks.x.length; i++) {
        const x = marks.x[i] * sight.scale + sight.x, y = marks.y[i] * sight.scale + sight.y;
        if (x >= -margin && y >= -margin && x < sight.width + margin && y < sight.height + margin && isShown(marks, i, choice))
            found.push(i);
    }
    return found;
}

/** The last of the ascending items that is not after the time, or else the first.
 * @template T @param {T[]} items @param {number} time @param {(item: T) => number} timeOf */
export function indexAt(items, time, timeOf) {
    let at = items.length - 1;
    while (at > 0 && timeOf(items[at]) > time)
        at--;
    return at;
}

/** @param {number} value @param {number} low @param {number} high */
export function clamped(value, low, high) {
    return Math.min(Math.max(value, low), high);
}
