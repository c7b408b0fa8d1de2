/** How fast the dashboard's API answers. */
@NullMarked
package org.loratwin.benchmarks.web;

import org.jspecify.annotations.NullMarked;
