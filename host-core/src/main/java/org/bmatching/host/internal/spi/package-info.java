/** All that the plugin asks of a solver. Each host module implements it. */
@NullMarked
package org.bmatching.host.internal.spi;

import org.jspecify.annotations.NullMarked;
