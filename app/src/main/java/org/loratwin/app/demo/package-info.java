/** A simulated plant in closed loop, which shows the product. */
@NullMarked
package org.loratwin.app.demo;

import org.jspecify.annotations.NullMarked;
