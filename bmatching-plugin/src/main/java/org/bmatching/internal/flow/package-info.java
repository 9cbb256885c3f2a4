/** Bipartite problems with unit demands, which are flows and are solved exactly. */
@NullMarked
package org.bmatching.internal.flow;

import org.jspecify.annotations.NullMarked;
