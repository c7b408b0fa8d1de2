/** What every processor's task needs: typed input and output, stores, commits and rejects. */
@NullMarked
package org.loratwin.topology.task;

import org.jspecify.annotations.NullMarked;
