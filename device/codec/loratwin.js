// A payload codec for ChirpStack v4 and The Things Stack, for sensors with the loratwin kit. It is ECMAScript 5.1.
// It shows each frame's newest measurement. Only the loratwin server recovers lost ones.

// Adapt these two to your sensor.
var MEASUREMENT_BYTES = 2;

function decodeMeasurement(bytes) {
  return { value: (bytes[0] << 8) | bytes[1] };
}

var DATA_PORT = 40;
var CONTROL_PORT = 41;
var FORMAT_VERSION = 1;
var HEADER_BYTES = 3;
var MAX_REDUNDANCY = 15;
var SCHEMES = ['repeat', 'coded'];

function decodeUplink(input) {
  var bytes = Array.prototype.slice.call(input.bytes);
  var header = bytes.slice(MEASUREMENT_BYTES, MEASUREMENT_BYTES + HEADER_BYTES);
  var redundancy = (bytes.length - HEADER_BYTES) / MEASUREMENT_BYTES - 1;
  var data;
  // A repair frame holds old measurements, which a dashboard would show as new.
  if (input.fPort !== DATA_PORT) {
    return { data: {} };
  }
  // With no room for the header, a device sends the measurement alone.
  if (bytes.length === MEASUREMENT_BYTES) {
    return { data: decodeMeasurement(bytes) };
  }
  if (redundancy < 0 || redundancy > MAX_REDUNDANCY || redundancy % 1 !== 0) {
    return { errors: [bytes.length + ' bytes are no kit frame with measurements of ' + MEASUREMENT_BYTES] };
  }
  if (header[0] >> 6 !== FORMAT_VERSION) {
    return { errors: ['the header has format version ' + (header[0] >> 6) + '; check MEASUREMENT_BYTES'] };
  }
  data = decodeMeasurement(bytes.slice(0, MEASUREMENT_BYTES));
  data.loratwin = {
    number: ((header[1] & 0x7f) << 8) | header[2],
    scheme: SCHEMES[header[1] >> 7],
    redundancy: redundancy
  };
  return { data: data };
}

function isWhole(value, max) {
  return typeof value === 'number' && value % 1 === 0 && value >= 0 && value <= max;
}

// Takes {"scheme": "coded", "redundancy": 2} or {"jitterSeconds": 10}.
function encodeDownlink(input) {
  var data = input.data || {};
  var keys = Object.keys(data).length;
  var scheme = SCHEMES.indexOf(data.scheme);
  if (keys === 2 && scheme >= 0 && isWhole(data.redundancy, MAX_REDUNDANCY)) {
    return { fPort: CONTROL_PORT, bytes: [0x41, scheme, data.redundancy] };
  }
  if (keys === 1 && isWhole(data.jitterSeconds, 0xffff)) {
    return { fPort: CONTROL_PORT, bytes: [0x42, data.jitterSeconds >> 8, data.jitterSeconds & 0xff] };
  }
  return { errors: ['give either a scheme (repeat or coded) and a redundancy from 0 to 15, or jitterSeconds'] };
}
