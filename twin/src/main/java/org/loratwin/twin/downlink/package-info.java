/** What became of the downlinks to a device, whatever they were for. */
@NullMarked
package org.loratwin.twin.downlink;

import org.jspecify.annotations.NullMarked;
