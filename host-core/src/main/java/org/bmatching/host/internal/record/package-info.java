/** Records what a constraint provider asks of its factory. It goes by method names, so it serves every solver. */
@NullMarked
package org.bmatching.host.internal.record;

import org.jspecify.annotations.NullMarked;
