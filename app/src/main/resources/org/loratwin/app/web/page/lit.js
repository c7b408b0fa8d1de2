// The page's template library. It writes every value as text, so a name can never become markup.
export { keyed } from './lib/lit-html/directives/keyed.js';
export { repeat } from './lib/lit-html/directives/repeat.js';
export { html, nothing, render, svg } from './lib/lit-html/lit-html.js';
