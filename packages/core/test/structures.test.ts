import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BitVector, collect, IndexList, iterate, Queue, Vector } from '../src/index.js';

const steps = (step) => fc.array(step, { maxLength: 300, size: 'max' });

test('a Vector behaves as an array', () => {
  const step = fc.tuple(
    fc.constantFrom('push', 'pop', 'append', 'discard'),
    fc.array(fc.integer(), { minLength: 1 }),
  );
  fc.assert(
    fc.property(steps(step), (script) => {
      const vector = new Vector(Int32Array, 0);
      const model = [];
      for (const [action, values] of script) {
        if (action === 'push') expect(vector.push(values[0])).toBe(model.push(values[0]) - 1);
        if (action === 'pop' && model.length > 0) expect(vector.pop()).toBe(model.pop());
        if (action === 'append') {
          vector.append(values);
          model.push(...values);
        }
        if (action === 'discard') {
          vector.discard(values.length);
          model.splice(0, values.length);
        }
      }
      expect([...vector.view()]).toEqual(model);
    }),
  );
  expect(() => new Vector(Uint8Array).pop()).toThrow(RangeError);
});

test('a Queue keeps its order as it wraps and grows', () => {
  fc.assert(
    fc.property(steps(fc.option(fc.integer(), { freq: 3 })), (script) => {
      const queue = new Queue();
      const model = [];
      for (const item of script) {
        if (item !== null) {
          queue.push(item);
          model.push(item);
        } else if (model.length > 0) expect(queue.shift()).toBe(model.shift());
      }
      expect(Array.from({ length: queue.length }, () => queue.shift())).toEqual(model);
      expect(() => queue.shift()).toThrow(RangeError);
    }),
  );
});

test('a BitVector behaves as an array of booleans', () => {
  fc.assert(
    fc.property(steps(fc.tuple(fc.nat(96), fc.boolean())), (script) => {
      const bits = new BitVector(97);
      const model = Array(97).fill(false);
      for (const [index, value] of script) bits.set(index, (model[index] = value));
      expect(model.map((_, index) => bits.get(index))).toEqual(model);
    }),
  );
});

test('index lists share their tails', () => {
  const lists = new IndexList();
  const tail = lists.prepend(0xffffffff, 0);
  const [first, second] = [lists.prepend(0, tail), lists.prepend(2, tail)];
  expect([first, second, 0].map((list) => [...lists.values(list)])).toEqual([
    [0, 0xffffffff],
    [2, 0xffffffff],
    [],
  ]);
});

test('a cursor is read lazily, or collected up to a limit', () => {
  let calls = 0;
  const [zero, one] = iterate(() => calls++);
  expect([zero, one, calls]).toEqual([0, 1, 2]);
  const upTo =
    (end, i = 0) =>
    () =>
      i < end ? i++ : undefined;
  expect(collect(upTo(3), 3)).toEqual([0, 1, 2]);
  expect(() => collect(upTo(4), 3)).toThrow(/Over 3 results/);
});
