/** Shares a phase's time between the application's moves and the plugin's searches. */
@NullMarked
package org.bmatching.host.internal.time;

import org.jspecify.annotations.NullMarked;
