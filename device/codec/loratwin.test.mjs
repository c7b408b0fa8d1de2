// Runs the codec in QuickJS, the engine of ChirpStack, on the vectors that the C and Java tests use.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { getQuickJS } from 'quickjs-emscripten';

const quickJs = await getQuickJS();
const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const codec = read('loratwin.js');
const call = (name, input, adaptation = '') =>
  quickJs.evalCode(`'use strict';${codec};${adaptation};${name}(${JSON.stringify(input)})`);
const bytesOf = (hex) => [...Buffer.from(hex, 'hex')];

function* uplinksOfVectors() {
  let size;
  let measurement;
  for (const line of read('../test/vectors.txt').split('\n')) {
    const [word, first, second] = line.split(' ');
    if (word === 'sensor') size = Number(second);
    if (word === 'measure') measurement = bytesOf(first);
    if (word === '>') yield { size, measurement, input: { fPort: Number(first), bytes: bytesOf(second) } };
  }
}

test('shows the measurement of each data frame, and none of a repair frame', () => {
  const ports = new Set();
  for (const { size, measurement, input } of uplinksOfVectors()) {
    const adaptation = `MEASUREMENT_BYTES = ${size}; decodeMeasurement = (bytes) => ({ bytes })`;
    const { data } = call('decodeUplink', input, adaptation);
    assert.deepEqual(data.bytes, input.fPort === 40 ? measurement : undefined);
    ports.add(input.fPort);
  }
  assert.deepEqual([...ports].sort(), [40, 41]);
});

test('reads the header', () => {
  assert.deepEqual(call('decodeUplink', { fPort: 40, bytes: bytesOf('00d77f9234aaaabbbb') }), {
    data: { value: 215, loratwin: { number: 0x1234, scheme: 'coded', redundancy: 2 } }
  });
});

test('gives no value for a frame that is cut, too long or of another version', () => {
  for (const hex of ['', '00', '00d740', '00d7400000aa', '00d7800000', `00d7400000${'0000'.repeat(16)}`]) {
    assert.deepEqual(Object.keys(call('decodeUplink', { fPort: 40, bytes: bytesOf(hex) })), ['errors'], hex);
  }
});

test('encodes the downlinks of the vectors', () => {
  for (const [data, hex] of [
    [{ scheme: 'coded', redundancy: 3 }, '410103'],
    [{ scheme: 'repeat', redundancy: 1 }, '410001'],
    [{ jitterSeconds: 300 }, '42012c']
  ]) {
    assert.deepEqual(call('encodeDownlink', { data }), { fPort: 41, bytes: bytesOf(hex) });
    assert.ok(read('../test/vectors.txt').includes(`down 41 ${hex}\n`));
  }
});

test('refuses a downlink that the device would ignore, or take only in part', () => {
  for (const data of [
    {},
    { scheme: 'coded' },
    { scheme: 'xor', redundancy: 1 },
    { scheme: 'coded', redundancy: 16 },
    { scheme: 'coded', redundancy: 1, jitterSeconds: 5 },
    { jitterSeconds: 1.5 }
  ]) {
    assert.deepEqual(Object.keys(call('encodeDownlink', { data })), ['errors']);
  }
});
