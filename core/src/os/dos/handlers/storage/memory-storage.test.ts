import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MemoryStorage } from './memory-storage';
import { foldCase } from './storage';

const FILE = ['file'];

function resized(bytes: Buffer, size: number) {
  return Buffer.concat([bytes], size);
}

test('no write or cut changes what a checkpoint holds', () => {
  const amount = fc.oneof(fc.nat(40), fc.nat(20_000));
  const verb = fc.constantFrom('append', 'write', 'resize', 'save', 'restore');
  fc.assert(
    fc.property(
      fc.array(fc.tuple(verb, amount, amount), { maxLength: 40, size: 'max' }),
      (steps) => {
        const storage = new MemoryStorage(0);
        storage.create(FILE, false, 0);
        let model = Buffer.alloc(0);
        const saved = [{ state: storage.state.save(), model }];
        const isAsModel = () => model.equals(storage.read(FILE, 0, Infinity));
        const restore = (checkpoint: (typeof saved)[number]) => {
          storage.state.restore(checkpoint.state);
          model = checkpoint.model;
        };
        steps.forEach(([step, position, length], number) => {
          if (step === 'save') {
            saved.push({ state: storage.state.save(), model });
          } else if (step === 'restore') {
            restore(saved[position % saved.length] as (typeof saved)[number]);
          } else if (step === 'resize') {
            storage.resize(FILE, position, 0);
            model = resized(model, position);
          } else {
            const at = step === 'append' ? model.length : Math.min(position, model.length);
            storage.write(FILE, at, Buffer.alloc(length, number + 1), 0);
            model = resized(model, Math.max(model.length, at + length));
            model.fill(number + 1, at, at + length);
          }
          expect(isAsModel()).toBe(true);
        });
        for (const checkpoint of saved) {
          restore(checkpoint);
          expect(isAsModel()).toBe(true);
        }
      },
    ),
    { seed: 1985, numRuns: 300 },
  );
});

test('only the letters that have a capital in Latin-1 are folded', () => {
  expect(['s/Start-up_9', 'àéþ÷ßÿµ z'].map(foldCase)).toEqual(['S/START-UP_9', 'ÀÉÞ÷ßÿµ Z']);
});
