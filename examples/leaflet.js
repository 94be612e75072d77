// Gliding labels for the points of a Leaflet map.
import { createLabeler } from 'glidelabel';

const FONT = '13px sans-serif', PADDING = 5, HEIGHT = 18;

/**
 * Draws on a canvas over the map. Make the map with `zoomAnimation: false`, or zoom it by `flyTo`.
 * @param {any} map an L.Map
 * @param {{name: string, lat: number, lng: number, weight: number}[]} places
 */
export async function labelMap(map, places) {
    const canvas = map.getContainer().appendChild(document.createElement('canvas'));
    canvas.style.cssText = 'position:absolute;width:100%;height:100%;z-index:650;pointer-events:none';
    const context = canvas.getContext('2d');
    const labeler = await createLabeler({
        width: map.getSize().x,
        height: map.getSize().y,
        measure(id) {
            context.font = FONT;
            return { width: context.measureText(places[id].name).width + 2 * PADDING, height: HEIGHT };
        },
    });
    // The map's own units are its pixels at zoom 0.
    const points = places.map((place, id) => ({ id, ...map.project(place, 0), weight: place.weight, radius: 3 }));
    let frame = 0;

    function draw() {
        const now = performance.now(), size = map.getSize();
        canvas.width = size.x * devicePixelRatio;
        canvas.height = size.y * devicePixelRatio;
        context.scale(devicePixelRatio, devicePixelRatio);
        context.font = FONT;
        for (const label of labeler.labelsAt(now)) {
            context.globalAlpha = label.opacity;
            context.fillText(places[label.id].name, label.x + PADDING, label.y + HEIGHT - 5);
            if (label.hasLeader)
                context.stroke(new Path2D(`M${label.pointX} ${label.pointY}L${label.anchorX} ${label.anchorY}`));
        }
        frame = now < labeler.progressAt(now).restMs ? requestAnimationFrame(draw) : 0;
    }

    /** @param {'resting' | 'dragging'} activity */
    function follow(activity) {
        const size = map.getSize(), corner = map.getPixelBounds().min;
        const scale = map.getZoomScale(map.getZoom(), 0);
        labeler.setView({ width: size.x, height: size.y, scale, x: -corner.x, y: -corner.y, activity });
        labeler.update(points, performance.now());
        frame = frame || requestAnimationFrame(draw);
    }

    map.on('move', () => follow('dragging'));
    map.on('moveend resize', () => follow('resting'));
    follow('resting');
    return labeler;
}
