// Every view lives in the address: #/devices?sort=name.

/** @import { Status } from 'api' */
/** @typedef {{ title: string, content: unknown }} Screen */
/** @typedef {(params: URLSearchParams, status: Status) => Promise<Screen>} View */
/** @typedef {Record<string, string | number | null | undefined>} Values */

const REFRESH = 'loratwin-refresh';

/** Returns the view's name and parameters. `place` stays the same while only a filter or a page changes. */
export function currentRoute() {
  const [, name = '', query = ''] = /^#?\/?([^?]*)\??(.*)$/s.exec(location.hash) ?? [];
  const params = new URLSearchParams(query);
  const subject = name === 'cell' ? ['site', 'sf'] : ['id'];
  return { name, params, place: JSON.stringify([name, ...subject.map((key) => params.get(key))]) };
}

/**
 * Returns "?a=1&b=2" without the values that are absent, or nothing.
 * @param {Values} values
 */
export function queryString(values) {
  const given = Object.entries(values).filter(([, value]) => value != null && value !== '');
  return given.length ? `?${new URLSearchParams(given.map(([key, value]) => [key, String(value)]))}` : '';
}

/**
 * @param {string} name
 * @param {Values} values
 */
export const link = (name, values = {}) => `#/${name}${queryString(values)}`;

/**
 * Returns a link to the current view with some parameters changed.
 * @param {Values} changes
 */
export function linkHere(changes) {
  const { name, params } = currentRoute();
  return link(name, { ...Object.fromEntries(params), ...changes });
}

/**
 * Returns the parameters that name a cell.
 * @param {{ siteId: string, spreadingFactor: number }} cell
 */
export const cellParams = (cell) => ({ site: cell.siteId, sf: cell.spreadingFactor });

/**
 * @param {URLSearchParams} params
 * @param {string[]} keys
 */
export const pick = (params, ...keys) => Object.fromEntries(keys.map((key) => [key, params.get(key)]));

/**
 * Changes parameters of the current view, without a new entry in the history.
 * @param {Values} changes
 */
export function amend(changes) {
  history.replaceState(null, '', linkHere(changes));
  refresh();
}

/** Loads and draws the current view now. */
export const refresh = () => dispatchEvent(new Event(REFRESH));

/** @param {() => void} listener */
export const onRefresh = (listener) => addEventListener(REFRESH, listener);
