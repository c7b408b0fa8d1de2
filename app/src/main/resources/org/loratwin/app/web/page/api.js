// The JSON API. The types under 'api' are generated from openapi.yaml when the page is checked.
import { queryString } from './route.js';

/** @import * as Api from 'api' */
/** @import { Values } from './route.js' */
/**
 * @typedef {{
 *   status: Api.Status, overview: Api.Overview, cell: Api.CellDetail, devices: Api.Devices, device: Api.DeviceDetail,
 *   decisions: Api.Decisions, decision: Api.Decision, rejects: Api.Rejects, 'what-if': Api.WhatIf,
 *   causes: Api.NetworkCauses, completeness: Api.CompletenessReport, activity: Api.Activity, gateways: Api.Gateways,
 *   gateway: Api.GatewayDetail, loss: Api.LossByTime, 'device-causes': Api.DeviceCauses, warnings: Api.Warnings,
 *   'device-decisions': Api.DeviceDecisions, measurements: Api.MeasurementSeries
 * }} Answers
 */

const TOKEN = 'loratwin-token';
const PATIENCE_MS = 8000;
const LONG_PATIENCE_MS = 180_000;

export class ApiError extends Error {
  /**
   * @param {number} status 0 if loratwin gave no answer
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
    this.unreachable = status === 0;
  }
}

export const hasToken = () => sessionStorage.getItem(TOKEN) !== null;

/**
 * Keeps a token until this tab is closed.
 * @param {string} token
 */
export const setToken = (token) => sessionStorage.setItem(TOKEN, token.trim());

/**
 * @param {string} route
 * @param {Values} values
 * @param {RequestInit} request
 * @param {number} patienceMs
 * @param {'json' | 'blob'} form of a good answer
 */
async function call(route, values, request, patienceMs, form = 'json') {
  const headers = new Headers(request.body ? { 'Content-Type': 'application/json' } : {});
  if (hasToken()) headers.set('Authorization', `Bearer ${sessionStorage.getItem(TOKEN)}`);
  let response;
  let body;
  try {
    const signal = AbortSignal.timeout(patienceMs);
    response = await fetch(`api/${route}${queryString(values)}`, { ...request, headers, signal });
    // A proxy's own error page is no JSON, and so counts as no answer.
    body = await response[response.ok ? form : 'json']();
  } catch {
    throw new ApiError(0, 'loratwin does not answer');
  }
  if (!response.ok) throw new ApiError(body.error ? response.status : 0, body.error ?? 'loratwin does not answer');
  return body;
}

/**
 * @template {keyof Answers} Route
 * @param {Route} route
 * @param {Values} values
 * @returns {Promise<Answers[Route]>}
 */
export const get = (route, values = {}) =>
  call(route, values, {}, route === 'what-if' || route === 'measurements' ? LONG_PATIENCE_MS : PATIENCE_MS);

/**
 * @param {'pin' | 'device-pin'} route
 * @param {Values} subject
 * @param {number | null} redundancy null to release
 */
export function pin(route, subject, redundancy) {
  const request = redundancy === null ? { method: 'DELETE' } : { method: 'PUT', body: JSON.stringify({ redundancy }) };
  return call(route, subject, request, LONG_PATIENCE_MS);
}

/** @param {string} id */
export const retire = (id) => call('device', { id }, { method: 'DELETE' }, LONG_PATIENCE_MS);

/**
 * Saves an answer as a file. A plain link would not carry the token.
 * @param {string} route
 * @param {Values} values
 * @param {string} name
 */
export async function download(route, values, name) {
  const href = URL.createObjectURL(await call(route, values, {}, LONG_PATIENCE_MS, 'blob'));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LONG_PATIENCE_MS);
}
