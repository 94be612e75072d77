// Times, on the data's own wall clock.
import { indexAt } from './sheet.js';

/** @param {Clock} clock @param {number} time */
function offsetAt({ offsets }, time) {
    return offsets[indexAt(offsets, time, ([from]) => from)][1];
}

/** Returns a function that writes a time in words.
 * @param {Clock} clock */
export function timeWriter(clock) {
    const { locale, unit, zone } = clock, isEarly = new Date(1000 * clock.offsets[0][0]).getUTCFullYear() < 1;
    const dates = new Intl.DateTimeFormat([locale, 'en-GB'], {
        timeZone: 'UTC', era: isEarly ? 'short' : undefined, year: 'numeric',
        month: unit === 'year' ? undefined : 'long', day: unit === 'year' || unit === 'month' ? undefined : 'numeric',
    });
    return (/** @type {number} */ time) => {
        const local = new Date(1000 * (time + offsetAt(clock, time)));
        const hour = local.toISOString().split('T')[1].slice(0, unit === 'second' ? 8 : 5);
        return dates.format(local) + (unit === 'minute' || unit === 'second' ? `, ${hour} ${zone}`.trimEnd() : '');
    };
}

/** ISO 8601. With no zone, it is on the data's wall clock.
 * @param {Clock} clock @param {string} iso */
export function readTime(clock, iso) {
    const text = iso.trim().replace(' ', 'T'), isZoned = /T.*(Z|[+-]\d\d:?\d\d)$/.test(text);
    const time = Date.parse(isZoned || !text.includes('T') ? text : `${text}Z`) / 1000;
    if (!/^[+-]?\d{4}/.test(text) || Number.isNaN(time))
        throw new RangeError(`glidemap: a time is written like 2021-06-14T13:00, not "${iso}"`);
    return Math.floor(isZoned ? time : time - offsetAt(clock, time - offsetAt(clock, time)));
}
