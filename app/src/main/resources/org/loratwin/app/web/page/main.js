// Loads the view that the address names, and loads it again every two seconds.
import { ApiError, get } from './api.js';
import { keyed, render } from './lit.js';
import { currentRoute, onRefresh } from './route.js';
import { shell } from './shell.js';
import { cellView } from './views/cell.js';
import { cellsView } from './views/cells.js';
import { decisionView } from './views/decision.js';
import { decisionsView } from './views/decisions.js';
import { deviceView } from './views/device.js';
import { devicesView } from './views/devices.js';
import { gatewayView } from './views/gateway.js';
import { gatewaysView } from './views/gateways.js';
import { lossView } from './views/loss.js';
import { overviewView } from './views/overview.js';
import { refusedView, signInView, waitingView } from './views/refused.js';
import { rejectsView } from './views/rejects.js';
import { warningsView } from './views/warnings.js';
import { whatIfView } from './views/what-if.js';

/** @import { Status } from 'api' */
/** @import { Screen, View } from './route.js' */

const REFRESH_MS = 2000;

/** @type {Map<string, View>} */
const VIEWS = new Map([
  ['', overviewView],
  ['loss', lossView],
  ['gateways', gatewaysView],
  ['gateway', gatewayView],
  ['cells', cellsView],
  ['cell', cellView],
  ['warnings', warningsView],
  ['devices', devicesView],
  ['device', deviceView],
  ['decisions', decisionsView],
  ['decision', decisionView],
  ['what-if', whatIfView],
  ['rejects', rejectsView],
]);

/** @type {{ place: string, screen: Screen, status: Status | null, atMs: number } | null} */
let shown = null;
let latestLoad = 0;
let timer = 0;

/**
 * @param {ReturnType<typeof currentRoute>} route
 * @returns {Promise<{ screen: Screen, status: Status | null } | null>} null if the server cannot be reached
 */
async function load(route) {
  let status = null;
  try {
    status = await get('status');
    const view = VIEWS.get(route.name);
    return { status, screen: view ? await view(route.params, status) : refusedView('There is no such view.') };
  } catch (error) {
    if (!(error instanceof ApiError)) {
      reportError(error);
      return { status, screen: refusedView('The page failed to draw this view. The browser’s console has the cause.') };
    }
    if (error.unreachable) return null;
    return { status, screen: error.status === 401 ? signInView() : refusedView(error.message) };
  }
}

async function refresh() {
  clearTimeout(timer);
  const thisLoad = ++latestLoad;
  const route = currentRoute();
  const loaded = await load(route);
  if (thisLoad !== latestLoad) return;
  timer = setTimeout(() => document.hidden || refresh(), REFRESH_MS);

  const moved = shown !== null && shown.place !== route.place;
  if (loaded) {
    shown = { place: route.place, ...loaded, atMs: Date.now() };
  } else if (moved || !shown) {
    shown = { place: route.place, screen: waitingView(), status: null, atMs: shown?.atMs ?? 0 };
  }
  const focused = document.activeElement;
  document.title = `${loaded ? '' : 'Offline · '}${shown.screen.title} · loratwin`;
  const connection = { lost: !loaded, lastMs: shown.atMs };
  render(shell(route.name, shown.status, connection, keyed(shown.place, shown.screen.content)), document.body);
  if (moved) {
    scrollTo(0, 0);
    document.querySelector('main')?.focus({ preventScroll: true });
  } else if (focused instanceof HTMLElement && focused !== document.activeElement) {
    // A row that changes its place in a list drops the focus.
    focused.focus({ preventScroll: true });
  }
}

onRefresh(refresh);
addEventListener('hashchange', refresh);
document.addEventListener('visibilitychange', () => document.hidden || refresh());
refresh();
