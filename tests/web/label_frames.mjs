// node label_frames.mjs MODULE FRAMES LABELER AMOUNT: see support/library_frames.h.
import { readFileSync } from 'fs';

const FRAME_MS = 1e7;

async function main([module, path, name, amount]) {
    const { createLabeler } = await import(module);
    const { width, height, label, frames, moving } = JSON.parse(readFileSync(path, 'utf8'));
    const labeler = await createLabeler(
        { width, height, labeler: name, amount: Number(amount) || amount, keepsInside: false });
    labeler.setView({ width, height, activity: moving ? 'playing' : 'resting' });
    const lines = [];
    let ms = 0;
    frames.forEach((frame, i) => {
        const points = frame.points.map(([id, x, y, weight, width = label[0], height = label[1]]) =>
            ({ id, x, y, weight, width, height, moves: moving }));
        const started = performance.now();
        labeler.update(points, i * FRAME_MS);
        ms += performance.now() - started;
        for (const { id, x, y } of labeler.labelsAt((i + 1) * FRAME_MS))
            lines.push(`${i} ${id} ${Math.round(x * 100)} ${Math.round(y * 100)}\n`);
    });
    process.stdout.write(lines.join(''));
    console.error(ms);
}

main(process.argv.slice(2));
