/** Asks devices for the measurements that are missing, within their budgets of downlinks and airtime. */
@NullMarked
package org.loratwin.twin.repair;

import org.jspecify.annotations.NullMarked;
